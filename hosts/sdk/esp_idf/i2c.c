/* Both drivers come to a list of pieces, as the controller itself takes. */

#include "hosts/sdk/esp_idf/parts.h"

#include <segsim_esp_i2c.h>

typedef struct Command Command;
struct Command {
    enum { HEAD, START, WRITE, READ, STOP } kind;
    const uint8_t *out; /* read only when the list is run, as by ESP-IDF */
    uint8_t *in;
    size_t count;
    uint8_t byte;
    bool checks_ack;
    i2c_ack_type_t ack;
    Command *next;
};

typedef i2c_master_transmit_multi_buffer_info_t Part;

struct i2c_master_bus_t {
    McuI2c bus;
    bool is_set_up, is_installed;
};

struct i2c_master_dev_t {
    i2c_master_bus_handle_t port;
    i2c_device_config_t settings;
};

static struct i2c_master_bus_t ports[I2C_NUM_MAX];

static i2c_master_bus_handle_t port_numbered(int number)
{
    return number >= 0 && number < I2C_NUM_MAX ? &ports[number] : NULL;
}

static esp_err_t set_up(i2c_master_bus_handle_t port, int scl, int sda, uint32_t hertz)
{
    segsim_cpu_call(DRIVER_COST);
    if (!port || !GPIO_IS_VALID_GPIO(scl) || !GPIO_IS_VALID_GPIO(sda) || scl == sda) {
        return ESP_ERR_INVALID_ARG;
    }
    port->bus = (McuI2c){.scl = scl,
                         .sda = sda,
                         .hertz = hertz,
                         .hint = "The I2C controller makes this clock. Lower its clk_speed or "
                                 "scl_speed_hz."};
    port->is_set_up = true;
    segsim_pad_set_mode((unsigned)scl, PAD_PERIPHERAL);
    segsim_pad_set_mode((unsigned)sda, PAD_PERIPHERAL);
    return ESP_OK;
}

/* ---- Lists ---- */

static bool run_command(McuI2c *bus, const Command *command)
{
    if (command->kind == START || command->kind == STOP) {
        (command->kind == START ? segsim_mcu_i2c_start : segsim_mcu_i2c_stop)(bus);
    }
    for (size_t i = 0; i < command->count; i++) {
        if (command->kind == READ) {
            bool is_last = i + 1 == command->count;
            command->in[i] = segsim_mcu_i2c_read(bus, command->ack == I2C_MASTER_LAST_NACK
                                                          ? !is_last
                                                          : command->ack == I2C_MASTER_ACK);
        } else if (!segsim_mcu_i2c_write(bus, command->out ? command->out[i] : command->byte) &&
                   command->checks_ack) {
            segsim_mcu_i2c_stop(bus);
            return false;
        }
    }
    return true;
}

/* Returns whether every byte that was checked was acknowledged. */
static bool run_list(McuI2c *bus, const Command *command)
{
    segsim_cpu_call(DRIVER_COST);
    segsim_cpu_settle();
    while (command && run_command(bus, command)) {
        command = command->next;
    }
    segsim_mcu_pass_until(bus->done_at);
    segsim_cpu_call(DRIVER_COST);
    return !command;
}

/* Writes the parts, unless there is only a read, and then reads unless `in` is NULL. */
static bool exchange(McuI2c *bus, unsigned address, const Part *parts, size_t part_count,
                     uint8_t *in, size_t in_count, bool checks_ack)
{
    i2c_cmd_handle_t list = i2c_cmd_link_create();
    if (!in || parts->buffer_size > 0) {
        i2c_master_start(list);
        i2c_master_write_byte(list, (uint8_t)(address << 1 | I2C_MASTER_WRITE), checks_ack);
    }
    for (size_t i = 0; i < part_count; i++) {
        i2c_master_write(list, parts[i].write_buffer, parts[i].buffer_size, checks_ack);
    }
    if (in) {
        i2c_master_start(list);
        i2c_master_write_byte(list, (uint8_t)(address << 1 | I2C_MASTER_READ), checks_ack);
        i2c_master_read(list, in, in_count, I2C_MASTER_LAST_NACK);
    }
    bool done = i2c_master_stop(list) == ESP_OK && run_list(bus, list);
    i2c_cmd_link_delete(list);
    return done;
}

/* ---- driver/i2c.h ---- */

esp_err_t i2c_param_config(i2c_port_t port, const i2c_config_t *settings)
{
    return settings->master.clk_speed == 0
               ? ESP_ERR_INVALID_ARG
               : set_up(port_numbered(port), settings->scl_io_num, settings->sda_io_num,
                        settings->master.clk_speed);
}

esp_err_t i2c_driver_install(i2c_port_t port, i2c_mode_t mode, size_t receive_room,
                             size_t send_room, int flags)
{
    (void)receive_room, (void)send_room, (void)flags;
    if (!port_numbered(port) || mode != I2C_MODE_MASTER) {
        return ESP_ERR_INVALID_ARG;
    }
    bool was_installed = ports[port].is_installed;
    ports[port].is_installed = true;
    return was_installed ? ESP_FAIL : ESP_OK;
}

esp_err_t i2c_driver_delete(i2c_port_t port)
{
    return i2c_del_master_bus(port_numbered(port));
}

i2c_cmd_handle_t i2c_cmd_link_create(void)
{
    return calloc(1, sizeof(Command));
}

void i2c_cmd_link_delete(i2c_cmd_handle_t list)
{
    for (Command *command = list, *next; command; command = next) {
        next = command->next;
        free(command);
    }
}

static esp_err_t append(Command *list, Command command)
{
    if (!list) {
        return ESP_ERR_INVALID_ARG;
    }
    while (list->next) {
        list = list->next;
    }
    list->next = malloc(sizeof command);
    if (list->next) {
        *list->next = command;
    }
    return list->next ? ESP_OK : ESP_ERR_NO_MEM;
}

esp_err_t i2c_master_start(i2c_cmd_handle_t list)
{
    return append(list, (Command){.kind = START});
}

esp_err_t i2c_master_write_byte(i2c_cmd_handle_t list, uint8_t byte, bool checks_ack)
{
    return append(list,
                  (Command){.kind = WRITE, .count = 1, .byte = byte, .checks_ack = checks_ack});
}

esp_err_t i2c_master_write(i2c_cmd_handle_t list, const uint8_t *bytes, size_t count,
                           bool checks_ack)
{
    /* A single byte is copied at once. */
    if (bytes && count == 1) {
        return i2c_master_write_byte(list, *bytes, checks_ack);
    }
    return append(bytes ? list : NULL,
                  (Command){.kind = WRITE, .out = bytes, .count = count, .checks_ack = checks_ack});
}

/* NOLINTNEXTLINE(readability-non-const-parameter): it is filled in when the list is run. */
esp_err_t i2c_master_read(i2c_cmd_handle_t list, uint8_t *bytes, size_t count, i2c_ack_type_t ack)
{
    return append(bytes && count > 0 ? list : NULL,
                  (Command){.kind = READ, .in = bytes, .count = count, .ack = ack});
}

esp_err_t i2c_master_read_byte(i2c_cmd_handle_t list, uint8_t *byte, i2c_ack_type_t ack)
{
    return i2c_master_read(list, byte, 1, ack);
}

esp_err_t i2c_master_stop(i2c_cmd_handle_t list)
{
    return append(list, (Command){.kind = STOP});
}

static bool is_ready(i2c_port_t port)
{
    bool ready = port_numbered(port) && ports[port].is_installed && ports[port].is_set_up;
    if (!ready) {
        segsim_mcu_hint("Call i2c_param_config() and i2c_driver_install() first.");
        segsim_mcu_warn("used an I2C port that it had not set up, and so sent nothing");
    }
    return ready;
}

esp_err_t i2c_master_cmd_begin(i2c_port_t port, i2c_cmd_handle_t list, TickType_t patience)
{
    (void)patience;
    return !is_ready(port)                    ? ESP_ERR_INVALID_STATE
           : run_list(&ports[port].bus, list) ? ESP_OK
                                              : ESP_FAIL;
}

esp_err_t i2c_master_write_read_device(i2c_port_t port, uint8_t address, const uint8_t *out,
                                       size_t out_count, uint8_t *in, size_t in_count,
                                       TickType_t patience)
{
    (void)patience;
    if (!is_ready(port)) {
        return ESP_ERR_INVALID_STATE;
    }
    const Part part = {out, out_count};
    return exchange(&ports[port].bus, address, &part, 1, in, in_count, true) ? ESP_OK : ESP_FAIL;
}

/* ---- driver/i2c_master.h ---- */

esp_err_t i2c_new_master_bus(const i2c_master_bus_config_t *settings, i2c_master_bus_handle_t *bus)
{
    int number = settings->i2c_port >= 0 ? settings->i2c_port : ports[I2C_NUM_0].is_installed;
    i2c_master_bus_handle_t port = port_numbered(number);
    esp_err_t result = port && port->is_installed
                           ? ESP_ERR_INVALID_STATE
                           : set_up(port, settings->scl_io_num, settings->sda_io_num, 0);
    if (port && result == ESP_OK) {
        port->is_installed = true;
        *bus = port;
    }
    return result;
}

esp_err_t i2c_master_get_bus_handle(i2c_port_num_t port, i2c_master_bus_handle_t *bus)
{
    *bus = port_numbered(port);
    return *bus && (*bus)->is_installed ? ESP_OK : ESP_ERR_INVALID_STATE;
}

esp_err_t i2c_del_master_bus(i2c_master_bus_handle_t bus)
{
    if (!bus || !bus->is_installed) {
        return ESP_ERR_INVALID_ARG;
    }
    bus->is_installed = false;
    return ESP_OK;
}

esp_err_t i2c_master_bus_add_device(i2c_master_bus_handle_t bus,
                                    const i2c_device_config_t *settings,
                                    i2c_master_dev_handle_t *device)
{
    if (!bus || settings->scl_speed_hz == 0) {
        return ESP_ERR_INVALID_ARG;
    }
    *device = malloc(sizeof **device);
    if (*device) {
        **device = (struct i2c_master_dev_t){bus, *settings};
    }
    return *device ? ESP_OK : ESP_ERR_NO_MEM;
}

esp_err_t i2c_master_bus_rm_device(i2c_master_dev_handle_t device)
{
    free(device);
    return ESP_OK;
}

esp_err_t i2c_master_probe(i2c_master_bus_handle_t bus, uint16_t address, int timeout_ms)
{
    (void)timeout_ms;
    if (!bus) {
        return ESP_ERR_INVALID_ARG;
    }
    bus->bus.hertz = 0;
    return exchange(&bus->bus, address, NULL, 0, NULL, 0, true) ? ESP_OK : ESP_ERR_NOT_FOUND;
}

static esp_err_t talk_to(i2c_master_dev_handle_t device, const Part *parts, size_t part_count,
                         uint8_t *in, size_t count)
{
    if (!device) {
        return ESP_ERR_INVALID_ARG;
    }
    const i2c_device_config_t *settings = &device->settings;
    device->port->bus.hertz = settings->scl_speed_hz;
    return exchange(&device->port->bus, settings->device_address, parts, part_count, in, count,
                    !settings->flags.disable_ack_check)
               ? ESP_OK
               : ESP_ERR_INVALID_STATE;
}

esp_err_t i2c_master_transmit_receive(i2c_master_dev_handle_t device, const uint8_t *out,
                                      size_t out_count, uint8_t *in, size_t in_count,
                                      int timeout_ms)
{
    (void)timeout_ms;
    return out_count + in_count == 0 ? ESP_ERR_INVALID_ARG
                                     : talk_to(device, &(Part){out, out_count}, 1, in, in_count);
}

esp_err_t i2c_master_multi_buffer_transmit(i2c_master_dev_handle_t device,
                                           const i2c_master_transmit_multi_buffer_info_t *parts,
                                           size_t count, int timeout_ms)
{
    (void)timeout_ms;
    return talk_to(device, parts, count, NULL, 0);
}
