/* Bison on expression tokens. The parser is included, so that `yylex` inlines into it. */

#include "harness.h"

struct token {
    int kind;
    uint64_t value;
};

static struct token *tokens;
static const struct token *next;

static inline int yylex(uint64_t *value) {
    *value = next->value;
    return next++->kind;
}

static void yyerror(uint64_t *result, const char *message) {
    (void)result;
    must(NULL, message);
}

/* The values are unsigned so that they wrap, but they divide as signed ones. */
static inline uint64_t divide(uint64_t a, uint64_t b) {
    if (b == 0) return 0;
    return (int64_t)b == -1 ? -a : (uint64_t)((int64_t)a / (int64_t)b);
}

#include <generated.c>

static uint64_t evaluate(void) {
    uint64_t result = 0;
    next = tokens;
    yyparse(&result);
    return result;
}

int main(int argc, char **argv) {
    static const char symbols[] = "+-*/()";
    static const int kinds[] = {PLUS, MINUS, TIMES, DIV, OPEN, CLOSE};
    size_t length;
    char *text = read_input(argc, argv, &length);
    struct token *token = tokens = must(calloc(length / 2 + 2, sizeof *tokens), "out of memory");
    for (char *word = strtok(text, " \n"); word; word = strtok(NULL, " \n")) {
        const char *symbol = strchr(symbols, *word);
        *token++ = symbol ? (struct token){kinds[symbol - symbols], 0} : (struct token){INT, strtoull(word, NULL, 10)};
    }
    token->kind = YYEOF;
    serve(evaluate, "%" PRId64);
}
