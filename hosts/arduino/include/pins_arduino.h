#pragma once

#include <stdint.h>

#define NUM_DIGITAL_PINS 20
#define NUM_ANALOG_INPUTS 6
#define LED_BUILTIN 13

#define PIN_SPI_SS 10
#define PIN_SPI_MOSI 11
#define PIN_SPI_MISO 12
#define PIN_SPI_SCK 13
#define PIN_WIRE_SDA 18
#define PIN_WIRE_SCL 19
#define PIN_A0 14
#define PIN_A1 15
#define PIN_A2 16
#define PIN_A3 17
#define PIN_A4 18
#define PIN_A5 19
#define PIN_A6 20
#define PIN_A7 21
#define NOT_A_PIN 0

/* Not macros, since libraries give these names to parameters. */
static const uint8_t SS = PIN_SPI_SS, MOSI = PIN_SPI_MOSI, MISO = PIN_SPI_MISO, SCK = PIN_SPI_SCK;
static const uint8_t SDA = PIN_WIRE_SDA, SCL = PIN_WIRE_SCL;
static const uint8_t A0 = PIN_A0, A1 = PIN_A1, A2 = PIN_A2, A3 = PIN_A3;
static const uint8_t A4 = PIN_A4, A5 = PIN_A5, A6 = PIN_A6, A7 = PIN_A7;

/* An Uno's interrupts 0 and 1 are pins 2 and 3. With --mcu esp32, any pin can interrupt. */
#define NOT_AN_INTERRUPT (-1)
#define SEGSIM_OTHER_BOARDS_PIN 0x80
#define digitalPinToInterrupt(pin)                                                                 \
    ((pin) == 2 ? 0 : (pin) == 3 ? 1 : (pin) | SEGSIM_OTHER_BOARDS_PIN)
