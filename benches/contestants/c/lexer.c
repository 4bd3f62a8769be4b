/* A scanner by flex, on text in memory. It is included, so that it can inline into the loop. */

#include "harness.h"

#define YY_DECL static inline int yylex(void)
#include <generated.c>

static char *text;
static size_t length;

static uint64_t lex(void) {
    uint64_t digest = 0;
    YY_BUFFER_STATE buffer = yy_scan_buffer(text, length + 2);
    for (int kind; (kind = yylex());) {
        uint64_t start = (uint64_t)(yytext - text), end = start + (uint64_t)yyleng;
        digest = mix(digest, (uint64_t)(kind - 1) + start + 2 * end);
    }
    yy_delete_buffer(buffer);
    return digest;
}

int main(int argc, char **argv) {
    text = read_input(argc, argv, &length);
    serve(lex, "%" PRIu64);
}
