/* In a file of its own, so that a test with its own main() leaves it out. */

#include <segsim_freertos.h>

int main(void)
{
    app_main();
    vTaskDelete(NULL);
    return 0;
}
