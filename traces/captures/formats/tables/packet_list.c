/* The I2C list of Saleae and Kingst: "Time [s],Packet ID,Address,Data,Read/Write,ACK/NAK", a row
 * for each data byte or refused address. Without the last column, a row is a whole transfer. */

#include "traces/captures/formats/tables/decoded.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

typedef enum { ID_COLUMN, ADDRESS_COLUMN, DATA_COLUMN, READ_COLUMN, ACK_COLUMN } Column;

enum { HIGHEST_ADDRESS = 0x7F, FIRST_RESERVED_ADDRESS = 0x78 };

typedef struct {
    Decoded decoded;
    bool eight_bit;
    bool ids_vary;
    SimTime byte_time; /* the shortest from one row to the next */

    /* Of the last row. */
    char id[24];
    uint8_t address_byte;
    bool ends_transfer, refused;
    SimTime time;
    size_t data_used; /* of its cell, for a row with many bytes */
} PacketList;

static const char *cell_in(const PacketList *list, const CsvRow *row, Column column)
{
    return csv_cell(row, list->decoded.columns[column]);
}

/* "Read", or as little of it as "R". */
static bool stands_for(const char *cell, const char *word)
{
    return *cell && starts_with(word, cell);
}

static bool is_timed(const PacketList *list, const CsvRow *row)
{
    const char *time = csv_cell(row, list->decoded.time_column);
    return stamp_looks_numeric(time) && (row->count > 1 || !strchr(time, ' '));
}

/* Whether a row of data is what a host gets from nobody: no ACK for a write, and a read of ones. */
static bool is_unanswered(const PacketList *list, const CsvRow *row)
{
    Number data;
    Answer answer = ANSWER_ACK;
    if (stands_for(cell_in(list, row, READ_COLUMN), "read")) {
        return decoded_number(cell_in(list, row, DATA_COLUMN), list->decoded.bare_hex, &data) &&
               data.value == UINT8_MAX;
    }
    return decoded_answer(cell_in(list, row, ACK_COLUMN), &answer) && answer != ANSWER_ACK;
}

/* ---- What the first rows show ---- */

typedef struct {
    bool answered[UINT8_MAX + 1], called[UINT8_MAX + 1];
    bool too_high, odd_write, odd_read, even_read;
    bool has_data;
} Evidence;

/* A decimal number has no letters, and no leading zero. */
static bool is_bare_hex(const char *cell)
{
    return isxdigit((unsigned char)cell[0]) && isxdigit((unsigned char)cell[1]) &&
           (!cell[2] || cell[2] == ' ') &&
           (cell[0] == '0' || !isdigit((unsigned char)cell[0]) || !isdigit((unsigned char)cell[1]));
}

static void learn_rows(PacketList *list)
{
    Table ahead;
    Error ignored;
    char id[sizeof list->id] = "";
    list->byte_time = TIME_LIMIT;
    table_look_ahead(&list->decoded.table, &ahead);
    for (int rows = 0; rows < ROWS_LOOKED_AHEAD && table_look_further(&ahead); rows++) {
        const CsvRow *row = &ahead.row;
        SimTime before = ahead.now;
        if (!is_timed(list, row) || !table_take_time(&ahead, list->decoded.time_column, &ignored)) {
            continue;
        }
        list->byte_time = time_min(list->byte_time, ahead.now - before);
        list->decoded.bare_hex |= is_bare_hex(cell_in(list, row, ADDRESS_COLUMN)) ||
                                  is_bare_hex(cell_in(list, row, DATA_COLUMN));
        if (*cell_in(list, row, ID_COLUMN)) {
            list->ids_vary |= *id && strncmp(id, cell_in(list, row, ID_COLUMN), sizeof id - 1) != 0;
            snprintf(id, sizeof id, "%s", cell_in(list, row, ID_COLUMN));
        }
    }
    table_close(&ahead);
}

static Evidence gather_addresses(const PacketList *list)
{
    Evidence evidence = {.has_data = false};
    Table ahead;
    table_look_ahead(&list->decoded.table, &ahead);
    for (int rows = 0; rows < ROWS_LOOKED_AHEAD && table_look_further(&ahead); rows++) {
        const CsvRow *row = &ahead.row;
        Number address;
        if (is_timed(list, row) &&
            decoded_number(cell_in(list, row, ADDRESS_COLUMN), list->decoded.bare_hex, &address) &&
            address.value <= UINT8_MAX) {
            bool read = stands_for(cell_in(list, row, READ_COLUMN), "read");
            bool odd = address.value & 1U;
            bool answered = *cell_in(list, row, DATA_COLUMN) && !is_unanswered(list, row);
            evidence.has_data |= *cell_in(list, row, DATA_COLUMN) != '\0';
            evidence.called[address.value] = true;
            evidence.answered[address.value] |= answered;
            evidence.too_high |=
                address.value >= (answered ? FIRST_RESERVED_ADDRESS : HIGHEST_ADDRESS + 1);
            evidence.odd_write |= odd && !read;
            evidence.odd_read |= odd && read;
            evidence.even_read |= !odd && read;
        }
    }
    table_close(&ahead);
    return evidence;
}

static bool has_likely(const bool values[UINT8_MAX + 1], unsigned shift, const AddressSet *likely)
{
    bool found = false;
    for (unsigned value = 0; value >> shift <= HIGHEST_ADDRESS; value++) {
        found |= values[value] && likely->has[value >> shift];
    }
    return found;
}

/* Logic 2 writes 7 bits. Logic 1 writes 8, unless it is set to 7 or to a read bit of 0. The rows
 * are otherwise the same. Returns the reason for the form that it settles on. */
static const char *settle_form(PacketList *list, const Evidence *seen, const AddressSet *likely)
{
    bool pairs = false;
    for (unsigned value = 0; value <= UINT8_MAX; value++) {
        pairs |= seen->answered[value] && seen->answered[value ^ 1U];
    }
    const struct {
        bool holds, eight_bit;
        const char *reason;
    } reasons[] = {
        {seen->odd_write || (seen->even_read && (seen->odd_read || !seen->too_high)), false,
         "they do not end in the read bit"},
        {seen->too_high, true, "some are too high for 7 bits"},
        {pairs, true, "they end in the read bit"},
        {has_likely(seen->answered, 0, likely), false, "that gives a display's address"},
        {has_likely(seen->answered, 1, likely), true, "that gives a display's address"},
        {has_likely(seen->called, 0, likely), false, "that gives a display's address"},
        {has_likely(seen->called, 1, likely), true,
         "that gives a display's address; if they are 7-bit, the host shifts it once too often"},
        {true, true, "older exports have them; nothing here settles it"},
    };
    size_t first = 0;
    while (!reasons[first].holds) {
        first++;
    }
    list->eight_bit = reasons[first].eight_bit;
    return reasons[first].reason;
}

/* ---- Reading ---- */

static bool take_answer(const PacketList *list, Answer *answer, Error *error)
{
    const Table *table = &list->decoded.table;
    const char *cell = cell_in(list, &table->row, ACK_COLUMN);
    return list->decoded.columns[ACK_COLUMN] == NO_COLUMN || decoded_answer(cell, answer) ||
           table_wrong_cell(table, cell, "ACK or NAK", error);
}

static bool take_data(PacketList *list, Frame *frame, Error *error)
{
    Decoded *decoded = &list->decoded;
    const char *rest = cell_in(list, &decoded->table.row, DATA_COLUMN) + list->data_used;
    bool whole_transfers = decoded->columns[ACK_COLUMN] == NO_COLUMN;
    size_t length = whole_transfers ? strcspn(rest, " ") : strlen(rest);
    char text[64];
    snprintf(text, sizeof text, "%.*s", (int)length, rest);
    length += strspn(rest + length, " ");
    list->data_used += length;
    decoded->row_has_more = rest[length] != '\0';
    /* ASSUMED: where answers are not listed, only the last byte of a read is refused. */
    bool last_read = list->address_byte & 1U && !decoded->row_has_more;
    *frame = (Frame){.kind = FRAME_DATA, .answer = last_read ? ANSWER_NACK : ANSWER_ACK};
    bool ok = decoded_byte(decoded, text, &frame->byte, error) &&
              take_answer(list, &frame->answer, error);
    list->ends_transfer =
        whole_transfers || (list->address_byte & 1U && frame->answer != ANSWER_ACK);
    return ok;
}

static bool take_address(const PacketList *list, uint8_t *byte, Error *error)
{
    const Table *table = &list->decoded.table;
    const char *cell = cell_in(list, &table->row, ADDRESS_COLUMN);
    const char *direction = cell_in(list, &table->row, READ_COLUMN);
    uint8_t address = 0;
    if (!decoded_byte(&list->decoded, cell, &address, error)) {
        return false;
    }
    bool read = stands_for(direction, "read");
    if (!read && !stands_for(direction, "write")) {
        return table_wrong_cell(table, direction, "Read or Write", error);
    }
    *byte = (uint8_t)((list->eight_bit ? address : address << 1) | read);
    return (list->eight_bit ? read || !(address & 1U) : address <= HIGHEST_ADDRESS) ||
           table_wrong_cell(table, cell,
                            list->eight_bit
                                ? "an 8-bit address with its read bit, as the others are"
                                : "a 7-bit address, as the others are",
                            error);
}

/* With no IDs to go by, a new transfer shows as the time that its address byte took. */
static bool opens_transfer(const PacketList *list, const char *id, uint8_t address_byte)
{
    SimTime gap = list->decoded.table.now - list->time;
    bool by_id = list->ids_vary && (*id || *list->id);
    return list->ends_transfer || address_byte != list->address_byte ||
           (by_id ? strncmp(id, list->id, sizeof list->id - 1) != 0
                  : gap - list->byte_time > list->byte_time / 4 * 3);
}

static bool parse_row(Decoded *decoded, Frame *frame, Error *error)
{
    PacketList *list = (PacketList *)decoded;
    const CsvRow *row = &decoded->table.row;
    if (decoded->row_has_more) {
        return take_data(list, frame, error);
    }
    const char *direction = cell_in(list, row, READ_COLUMN);
    if (!is_timed(list, row) && (strchr(direction, '/') || !*direction)) {
        return true;
    }
    uint8_t address_byte = 0;
    if (!table_take_time(&decoded->table, decoded->time_column, error) ||
        !take_address(list, &address_byte, error)) {
        return false;
    }
    const char *id = cell_in(list, row, ID_COLUMN);
    bool has_data = *cell_in(list, row, DATA_COLUMN);
    /* A host that does not look at the ACKs carries on after its address is refused. */
    bool carries_on =
        list->refused && address_byte == list->address_byte && is_unanswered(list, row);
    bool opens = !has_data || (!carries_on && opens_transfer(list, id, address_byte));
    snprintf(list->id, sizeof list->id, "%s", id);
    list->address_byte = address_byte;
    list->time = decoded->table.now;
    list->data_used = 0;
    list->ends_transfer = !has_data;
    list->refused = !has_data && decoded->columns[ACK_COLUMN] != NO_COLUMN;
    if (!opens) {
        return take_data(list, frame, error);
    }
    *frame = (Frame){.kind = FRAME_ADDRESS, .byte = address_byte, .answer = ANSWER_ACK};
    decoded->row_has_more = has_data;
    /* An acknowledged address has no row of its own, so that row has lost its data. */
    return !list->refused || (take_answer(list, &frame->answer, error) &&
                              (frame->answer != ANSWER_ACK ||
                               table_wrong_cell(&decoded->table, "", "its data", error)));
}

static bool open_list(Recording *recording, Error *error)
{
    static const Dialect dialect = {.own_heading = "packet id",
                                    .time = "time",
                                    .headings = {"packet id", "address", "data", "read", "ack"},
                                    .optional = "ack",
                                    .lacks_stops = true,
                                    .parse_row = parse_row};
    return decoded_open(recording, &dialect, error);
}

static bool start(Recording *recording, Error *error)
{
    PacketList *list = recording->state;
    learn_rows(list);
    Evidence evidence = gather_addresses(list);
    const char *reason = settle_form(list, &evidence, &recording->likely_addresses);
    recording_note(recording, "addresses are taken as %d-bit, as %s", list->eight_bit ? 8 : 7,
                   reason);
    if (!list->ids_vary && list->decoded.columns[ACK_COLUMN] != NO_COLUMN) {
        recording_note(recording, "the packet ID never changes, so pauses part the transfers");
    }
    list->ends_transfer = true;
    return decoded_start(recording, error) &&
           (evidence.has_data || list->decoded.columns[ACK_COLUMN] != NO_COLUMN ||
            recording_fail(recording, error, 0,
                           "the list has neither data nor ACKs; export the raw channels as CSV"));
}

const Format FORMAT_PACKET_LIST = {
    .name = "list of I2C packets",
    .state_size = sizeof(PacketList),
    .decoded = true,
    .words = {"packet id", "read/write"},
    .open = open_list,
    .start = start,
    .read = decoded_read,
    .close = table_close_format,
};
