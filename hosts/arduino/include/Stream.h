#pragma once

#include "Print.h"

/* What a search for a number may pass over. */
enum LookaheadMode { SKIP_ALL, SKIP_NONE, SKIP_WHITESPACE };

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
    bool find(const char *target) { return findUntil(target, ""); }
    bool find(const char *target, size_t count)
    {
        return find(String(target, static_cast<unsigned>(count)).c_str());
    }
    bool find(char target) { return find(&target, 1); }
    bool findUntil(const char *target, const char *end);
    long parseInt(LookaheadMode mode = SKIP_ALL, char ignored = '\0')
    {
        return readNumber("-0123456789", mode, ignored).toInt();
    }
    float parseFloat(LookaheadMode mode = SKIP_ALL, char ignored = '\0')
    {
        return readNumber("-.0123456789", mode, ignored).toFloat();
    }

protected:
    int timedPeek();
    int timedRead() { return timedPeek() == EOF ? EOF : read(); }

private:
    size_t readUpTo(int end, void *bytes, size_t count);
    String readTextUpTo(int end);
    String readNumber(const char *characters, LookaheadMode mode, char ignored);

    unsigned long patience_ms = 1000;
};
