#pragma once

#include "Print.h"

class Stream : public Print
{
public:
    virtual int available() = 0;
    virtual int read() = 0;
    virtual int peek() = 0;

    void setTimeout(unsigned long milliseconds) { patience_ms = milliseconds; }
    unsigned long getTimeout() const { return patience_ms; }

    size_t readBytes(void *bytes, size_t count) { return readUpTo(EOF, bytes, count); }
    size_t readBytesUntil(char end, void *bytes, size_t count)
    {
        return readUpTo(static_cast<uint8_t>(end), bytes, count);
    }
    String readString() { return readTextUpTo(EOF); }
    String readStringUntil(char end) { return readTextUpTo(static_cast<uint8_t>(end)); }
    bool find(const char *target);
    long parseInt() { return readNumber("-0123456789").toInt(); }
    float parseFloat() { return readNumber("-.0123456789").toFloat(); }

protected:
    int timedPeek();
    int timedRead() { return timedPeek() == EOF ? EOF : read(); }

private:
    size_t readUpTo(int end, void *bytes, size_t count);
    String readTextUpTo(int end);
    String readNumber(const char *characters);

    unsigned long patience_ms = 1000;
};
