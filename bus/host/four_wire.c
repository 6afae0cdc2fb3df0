/* The host of the VK0256C's bus. Its pins are push-pull, and DATA is released for reads.
 * Pins that move in one instant do so in the order in which a capture's reader takes them. */

#include "bus/host/port.h"

#include "sim/bits.h"

static void open_frame(Host *host)
{
    static const Pin idle_high[] = {PIN_CS, PIN_WR, PIN_RD};
    for (size_t i = 0; i < sizeof idle_high / sizeof idle_high[0]; i++) {
        if (!is_high(host, idle_high[i])) {
            host_keep_distance(host);
            drive(host, idle_high[i], DRIVE_HIGH);
            host_note_raw_edge(host);
        }
    }
    host_keep_distance(host);
    drive(host, PIN_CS, DRIVE_LOW);
    delay(host, host->high);
}

static void close_frame(Host *host)
{
    drive(host, PIN_DATA, DRIVE_RELEASE);
    drive(host, PIN_CS, DRIVE_HIGH);
    host_rest(host);
}

/* The highest bit first. */
static void write_bits(const Host *host, unsigned value, int count)
{
    for (int bit = count - 1; bit >= 0; bit--) {
        drive(host, PIN_WR, DRIVE_LOW);
        drive(host, PIN_DATA, value >> bit & 1U ? DRIVE_HIGH : DRIVE_LOW);
        delay(host, host->low);
        drive(host, PIN_WR, DRIVE_HIGH);
        delay(host, host->high);
    }
}

static uint8_t read_cell(const Host *host)
{
    unsigned cell = 0;
    for (unsigned bit = 0; bit < FRAME_CELL_BITS; bit++) {
        drive(host, PIN_RD, DRIVE_LOW);
        drive(host, PIN_DATA, DRIVE_RELEASE);
        delay(host, 2 * host->low);
        drive(host, PIN_RD, DRIVE_HIGH);
        delay(host, 2 * host->high);
        cell |= (unsigned)is_high(host, PIN_DATA) << bit;
    }
    return (uint8_t)cell;
}

void host_commands(Host *host, const uint8_t *codes, size_t count)
{
    open_frame(host);
    write_bits(host, FRAME_ID_COMMAND, FRAME_ID_BITS);
    for (size_t i = 0; i < count; i++) {
        write_bits(host, (unsigned)codes[i] << 1, FRAME_COMMAND_BITS + 1);
    }
    close_frame(host);
}

/* Reads each cell into `old_cells`, then writes it from `cells`. Either may be NULL. */
void host_modify_cells(Host *host, uint8_t address, const uint8_t *cells, uint8_t *old_cells,
                       size_t count)
{
    open_frame(host);
    write_bits(host, cells || !old_cells ? FRAME_ID_WRITE : FRAME_ID_READ, FRAME_ID_BITS);
    write_bits(host, address, FRAME_ADDRESS_BITS);
    for (size_t i = 0; i < count; i++) {
        if (old_cells) {
            old_cells[i] = read_cell(host);
        }
        if (cells) {
            write_bits(host, reverse_bits(cells[i], FRAME_CELL_BITS), FRAME_CELL_BITS);
        }
    }
    close_frame(host);
}

void host_write_cells(Host *host, uint8_t address, const uint8_t *cells, size_t count)
{
    host_modify_cells(host, address, cells, NULL, count);
}

void host_read_cells(Host *host, uint8_t address, uint8_t *cells, size_t count)
{
    host_modify_cells(host, address, NULL, cells, count);
}

void host_bits(Host *host, const uint8_t *bits, size_t count)
{
    open_frame(host);
    for (size_t i = 0; i < count; i++) {
        write_bits(host, bits[i], 1);
    }
    close_frame(host);
}
