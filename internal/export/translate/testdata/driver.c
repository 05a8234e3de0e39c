/* Calls the exports on the lines of stdin. */

#include <errno.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

typedef char *string;

/* The inputs of one call. */
static void *inputs[1000];
static size_t input_count;

static void *new_input(size_t size) { return inputs[input_count++] = calloc(size + 1, 1); }

static const char *get_word(void) {
    static char word[400];
    if (scanf("%399s", word) != 1) exit(0);
    return word;
}

static integer get_integer(void) {
    const char *word = get_word();
    return word[0] == '-' ? (integer)strtoll(word, NULL, 10) : (integer)strtoull(word, NULL, 10);
}

static double get_double(void) { return strtod(get_word(), NULL); }
static bool get_bool(void) { return get_integer() != 0; }

/* The tests' characters take one byte or two. */
static string get_string(void) {
    int length = (int)get_integer();
    unsigned char *bytes = new_input(2 * length), *at = bytes;
    while (length-- > 0) {
        int code = (int)get_integer();
        if (code >= 0x80) *at++ = 0xC0 | code >> 6;
        *at++ = code >= 0x80 ? 0x80 | (code & 0x3F) : code;
    }
    return (string)bytes;
}

static void put_integer(integer n) {
    if (n < 0) printf("%lld ", (long long)n);
    else printf("%llu ", (unsigned long long)n);
}

static void put_double(double x) { printf("%.17e ", x); }
static void put_bool(bool test) { put_integer(test); }

static void put_string(string text) {
    const unsigned char *at;
    int length = 0;
    for (at = (unsigned char *)text; *at != 0; at++) length += (*at & 0xC0) != 0x80;
    put_integer(length);
    for (at = (unsigned char *)text; *at != 0;) {
        int code = *at & (*at < 0x80 ? 0x7F : *at < 0xE0 ? 0x1F : *at < 0xF0 ? 0x0F : 0x07);
        while ((*++at & 0xC0) == 0x80) code = code << 6 | (*at & 0x3F);
        put_integer(code);
    }
}

#define LISTS(type, get, put, get_list, put_list) \
    void *get_list(size_t length) { \
        type *items = new_input(length * sizeof *items); \
        for (size_t i = 0; i < length; i++) items[i] = get(); \
        return items; \
    } \
    void put_list(type *items, size_t length) { \
        put_integer(length); \
        for (size_t i = 0; i < length; i++) put(items[i]); \
        free(items); \
    }

LISTS(integer, get_integer, put_integer, get_integers, put_integers)
LISTS(double, get_double, put_double, get_doubles, put_doubles)
LISTS(bool, get_bool, put_bool, get_bools, put_bools)
LISTS(string, get_string, put_string, get_strings, put_strings)

static const char *call(int number) {
    switch (number) {
    /* CALLS */
    }
    return "no such program";
}

int main(void) {
    for (;;) {
        puts(call((int)get_integer()));
        while (input_count > 0) free(inputs[--input_count]);
    }
}
