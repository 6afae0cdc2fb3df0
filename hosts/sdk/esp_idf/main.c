/* In a file of its own, so that a test with its own main() leaves it out. */

#include "hosts/sdk/esp_idf/parts.h"

#include <segsim_esp.h>

int main(void)
{
    app_main();
    segsim_tasks_finish();
    return 0;
}
