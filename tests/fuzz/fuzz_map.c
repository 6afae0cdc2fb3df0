/* The text of --map. */

#include "capturing.h"

#include <string.h>

static const char VCD[] = "$timescale 1ns $end $scope module top $end\n"
                          "$var wire 1 ! D0 $end $var wire 1 \" Channel 1 $end\n"
                          "$var wire 8 # PORTB [7:0] $end $var wire 4 $ up [0:3] $end\n"
                          "$scope module dut $end $var wire 1 % D0 $end $upscope $end\n"
                          "$upscope $end $enddefinitions $end\n"
                          "#0 1! 1\" b1010 # bx $ 0% #5 0! b1 # #9 0\" b1100 $ 1%\n";

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    char *map = strndup((const char *)data, size);
    read_as_capture(VCD, strlen(VCD), map);
    free(map);
    return 0;
}
