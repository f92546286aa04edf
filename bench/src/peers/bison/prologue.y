/* What stands before a grammar's rules. */

%define api.pure full
%define api.token.raw
%define api.value.type {Span}

%code requires {
#include <stdint.h>
#include <stdlib.h>

/* The start in the low half, and the end in the high half. */
typedef uint64_t Span;
}

%code {
#define YYINITDEPTH 4096

/* A node, after its children. It is as large as one of kasami's. */
typedef struct __attribute__((packed, aligned(4))) {
    uint16_t rule, children;
    Span span;
} Record;

/* Kept from one parse to the next. */
static Record *records, *next_record, *records_end;

static __attribute__((noinline, cold)) void grow(void) {
    size_t count = (size_t)(next_record - records), room = 2 * count + 4096;
    records = realloc(records, room * sizeof(Record));
    if (!records) abort();
    next_record = records + count;
    records_end = records + room;
}

/* From the start of the first child to the end of the last. An empty node lies at the end of the
   symbol before it. */
static inline Span record(int rule, int children, const Span *top) {
    Span start = children ? (uint32_t)top[1 - children] : *top >> 32;
    Span span = start | (*top & ~(Span)UINT32_MAX);
    if (next_record == records_end) grow();
    *next_record++ = (Record){(uint16_t)rule, (uint16_t)children, span};
    return span;
}

#define yyerror(message) ((void)(message))
#define YY_DECL static inline __attribute__((always_inline)) int yylex(Span *span)
#define TOKEN(kind) \
    { \
        Span start = (Span)(yytext - text); \
        *span = start | (start + (Span)yyleng) << 32; \
        return kind; \
    }

static char *text;
#include "lexer.c"
}
