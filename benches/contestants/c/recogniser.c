/* Bison on sentences, with one parse for each. The input has the numbers of the tokens, and 0 after each sentence. */

#include "harness.h"

static uint16_t *tokens, *end;
static const uint16_t *next;

static inline int yylex(int *value) {
    (void)value;
    return *next++;
}

static void yyerror(const char *message) {
    (void)message;
}

#include <generated.c>

static uint64_t recognise(void) {
    uint64_t digest = 0;
    for (next = tokens; next < end;) {
        const uint16_t *start = next;
        digest = mix(digest, yyparse() ? (uint64_t)(next - start) : 0);
        while (next[-1] != T_YYEOF) next++;
    }
    return digest;
}

int main(int argc, char **argv) {
    size_t length;
    char *text = read_input(argc, argv, &length);
    end = tokens = must(calloc(length / 2 + 1, sizeof *tokens), "out of memory");
    for (char *word = strtok(text, " \n"); word; word = strtok(NULL, " \n")) *end++ = (uint16_t)atoi(word);
    serve(recognise, "%" PRIu64);
}
