#include "hosts/linux/smbus.h"

#include "hosts/linux/adapter.h"

#include <errno.h>
#include <limits.h>
#include <string.h>

/* A command, a count, a block and a PEC. */
enum { LONGEST = I2C_SMBUS_BLOCK_MAX + 3, PEC_POLYNOMIAL = 0x07, TOP_BIT = 0x80 };

/* Every SMBus transaction is a write, a read, or one and then the other. */
typedef struct {
    bool writes, reads;
    uint16_t write_count, read_count;
    uint8_t written[LONGEST], read[LONGEST];
} Transaction;

static void add(Transaction *transaction, const uint8_t *bytes, size_t count)
{
    memcpy(transaction->written + transaction->write_count, bytes, count);
    transaction->write_count = (uint16_t)(transaction->write_count + count);
}

static int plan_block(Transaction *transaction, const struct i2c_smbus_ioctl_data *request)
{
    const uint8_t *block = request->data->block;
    bool has_count = request->size == I2C_SMBUS_BLOCK_DATA;
    bool reads_all = request->size == I2C_SMBUS_I2C_BLOCK_BROKEN && transaction->reads;
    uint8_t count = reads_all ? I2C_SMBUS_BLOCK_MAX : block[0];
    if (has_count && transaction->reads) {
        return -EOPNOTSUPP;
    }
    if (count > I2C_SMBUS_BLOCK_MAX) {
        return -EINVAL;
    }
    if (transaction->reads) {
        transaction->read_count = count;
    } else {
        add(transaction, has_count ? block : block + 1, (size_t)count + has_count);
    }
    return 0;
}

static int plan(Transaction *transaction, const struct i2c_smbus_ioctl_data *request)
{
    bool reads = request->read_write == I2C_SMBUS_READ;
    const union i2c_smbus_data *data = request->data;
    *transaction = (Transaction){true, reads, 1, 1, {request->command}, {0}};
    if (request->size == I2C_SMBUS_QUICK || request->size == I2C_SMBUS_BYTE) {
        transaction->writes = !reads;
        transaction->write_count = transaction->read_count = request->size == I2C_SMBUS_BYTE;
        return data || !reads || request->size == I2C_SMBUS_QUICK ? 0 : -EINVAL;
    }
    if (!data) {
        return -EINVAL;
    }
    switch (request->size) {
    case I2C_SMBUS_BYTE_DATA:
        add(transaction, &data->byte, !reads);
        return 0;
    case I2C_SMBUS_WORD_DATA:
    case I2C_SMBUS_PROC_CALL:
        transaction->read_count = sizeof data->word;
        transaction->reads |= request->size == I2C_SMBUS_PROC_CALL;
        if (!reads || request->size == I2C_SMBUS_PROC_CALL) {
            add(transaction, (uint8_t[]){(uint8_t)data->word, (uint8_t)(data->word >> CHAR_BIT)},
                sizeof data->word);
        }
        return 0;
    case I2C_SMBUS_BLOCK_DATA:
    case I2C_SMBUS_I2C_BLOCK_BROKEN:
    case I2C_SMBUS_I2C_BLOCK_DATA:
        return plan_block(transaction, request);
    default:
        return request->size == I2C_SMBUS_BLOCK_PROC_CALL ? -EOPNOTSUPP : -EINVAL;
    }
}

static bool is_i2c_block(uint32_t size)
{
    return size == I2C_SMBUS_I2C_BLOCK_BROKEN || size == I2C_SMBUS_I2C_BLOCK_DATA;
}

static void deliver(const Transaction *transaction, const struct i2c_smbus_ioctl_data *request)
{
    union i2c_smbus_data *data = request->data;
    if (is_i2c_block(request->size)) {
        data->block[0] = (uint8_t)transaction->read_count;
        memcpy(data->block + 1, transaction->read, transaction->read_count);
    } else if (transaction->read_count == sizeof data->word) {
        data->word = (uint16_t)(transaction->read[0] | transaction->read[1] << CHAR_BIT);
    } else {
        data->byte = transaction->read[0];
    }
}

static uint8_t crc8(uint8_t crc, uint8_t byte)
{
    crc ^= byte;
    for (int bit = 0; bit < CHAR_BIT; bit++) {
        crc = (uint8_t)(crc << 1 ^ (crc & TOP_BIT ? PEC_POLYNOMIAL : 0));
    }
    return crc;
}

/* Over every byte on the wire, addresses too. It is 0 if the last is the PEC of the others. */
static uint8_t pec_of(const struct i2c_msg *messages, size_t count)
{
    uint8_t crc = 0;
    for (const struct i2c_msg *message = messages; message < messages + count; message++) {
        crc = crc8(crc, (uint8_t)(message->addr << 1 | (message->flags & I2C_M_RD)));
        for (size_t i = 0; i < message->len; i++) {
            crc = crc8(crc, message->buf[i]);
        }
    }
    return crc;
}

int smbus_transfer(uint16_t address, uint16_t flags, bool with_pec,
                   const struct i2c_smbus_ioctl_data *request)
{
    Transaction parts;
    int result = request->read_write > I2C_SMBUS_READ ? -EINVAL : plan(&parts, request);
    if (result < 0) {
        return result;
    }
    struct i2c_msg both[] = {{address, flags, parts.write_count, parts.written},
                             {address, flags | I2C_M_RD, parts.read_count, parts.read}};
    struct i2c_msg *messages = parts.writes ? both : both + 1;
    size_t count = (size_t)parts.writes + parts.reads;
    struct i2c_msg *last = &messages[count - 1];
    with_pec = with_pec && request->size != I2C_SMBUS_QUICK && !is_i2c_block(request->size);
    if (with_pec) {
        last->buf[last->len] = pec_of(messages, count);
        last->len++;
    }
    result = adapter_transfer(messages, count);
    if (result == 0 && with_pec && pec_of(messages, count) != 0) {
        return -EBADMSG;
    }
    if (result == 0 && parts.reads) {
        deliver(&parts, request);
    }
    return result;
}
