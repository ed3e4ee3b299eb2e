/* The bancada plugin ABI, version 1.
 *
 * A plugin is a shared library that exports one function, bancada_plugin. The rules:
 *
 * - Nothing is freed across the boundary. Every pointer is borrowed for the call that it is passed to, and the
 *   receiver copies what it wants to keep. Only the BancadaPlugin table must outlive all calls.
 * - The host makes one call at a time. Call the BancadaHost functions on the thread of that call, before it returns.
 * - Nothing unwinds or jumps across the boundary: no C++ exception, no longjmp, no Rust panic.
 * - A run depends on its request alone, so the same request gives the same numbers.
 * - Structs grow only at their ends. Check `size` before using a field that a later header added, and ignore flags
 *   that you do not know.
 */

#ifndef BANCADA_H
#define BANCADA_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#define BANCADA_VERSION 1

/* What describe and run return. Say why with BANCADA_MESSAGE_ERROR before returning a failure. */
#define BANCADA_STATUS_OK 0
#define BANCADA_STATUS_INVALID 1   /* the parameters contradict each other */
#define BANCADA_STATUS_FAILED 2    /* the calculation has no answer */
#define BANCADA_STATUS_CANCELLED 3 /* progress returned non-zero */
#define BANCADA_STATUS_PANICKED 4  /* the plugin caught a bug of its own */

#define BANCADA_MESSAGE_ERROR 0
#define BANCADA_MESSAGE_WARNING 1 /* the results need care */
#define BANCADA_MESSAGE_NOTE 2    /* the results need a word of explanation */
#define BANCADA_MESSAGE_LOG 3     /* for the plugin's author */

/* A bit of BancadaRequest.flags: no table will be read, so none need be handed over. */
#define BANCADA_SCALARS_ONLY 1

/* UTF-8, with no terminating zero. In all three spans, data may be null when length is 0. */
typedef struct BancadaText {
    const char *data;
    size_t length;
} BancadaText;

typedef struct BancadaNumbers {
    const double *data;
    size_t length;
} BancadaNumbers;

typedef struct BancadaParameters {
    const BancadaNumbers *data;
    size_t length;
} BancadaParameters;

typedef struct BancadaRequest {
    uint32_t size;
    uint32_t flags;
    /* An index into the manifest's models. */
    size_t model;
    /* One list for each declared parameter, in order, already inside its range. A number or integer is one value in
     * its declared unit, a choice is its index, a flag is 0 or 1, and a table is its rows end to end. */
    BancadaParameters parameters;
    /* Where rows of the first table are wanted, rising. Usually empty, and a model may ignore it. */
    BancadaNumbers abscissae;
} BancadaRequest;

typedef struct BancadaHost {
    uint32_t size;
    /* The first argument of every function here. */
    void *state;
    /* Hands over the manifest, as JSON. */
    void (*manifest)(void *state, BancadaText json);
    /* Reports the share done, from 0 to 1. Non-zero means: stop, and return BANCADA_STATUS_CANCELLED. */
    int32_t (*progress)(void *state, double fraction);
    void (*message)(void *state, uint32_t kind, BancadaText text);
    /* Hands over all scalars, in declared order. NaN is a result that did not occur. */
    void (*scalars)(void *state, BancadaNumbers values);
    /* Hands over one column. The columns of a table have one length; a table with none handed over is empty. */
    void (*column)(void *state, size_t table, size_t column, BancadaNumbers values);
} BancadaHost;

typedef struct BancadaPlugin {
    /* BANCADA_VERSION. It is read before anything else, and stands first in every version. */
    uint32_t abi_version;
    uint32_t size;
    int32_t (*describe)(const BancadaHost *host);
    int32_t (*run)(const BancadaRequest *request, const BancadaHost *host);
} BancadaPlugin;

const BancadaPlugin *bancada_plugin(void);

#ifdef __cplusplus
}
#endif

#endif
