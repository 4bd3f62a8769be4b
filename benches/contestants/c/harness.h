/* What the C contestants share. The protocol is that of the `harness` crate. */

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

static inline void *must(void *pointer, const char *failure) {
    if (!pointer) {
        fprintf(stderr, "%s\n", failure);
        exit(1);
    }
    return pointer;
}

/* The text of the input. Two zero bytes follow it, as flex needs to scan it in place. */
static inline char *read_input(int argc, char **argv, size_t *length) {
    FILE *file = must(argc == 3 ? fopen(argv[2], "rb") : NULL, "usage: PROGRAM TASK INPUT");
    fseek(file, 0, SEEK_END);
    char *text = must(calloc(*length = (size_t)ftell(file) + 2, 1), "out of memory");
    rewind(file);
    *length = fread(text, 1, *length - 2, file);
    fclose(file);
    return text;
}

static inline int64_t cpu_nanoseconds(void) {
    struct timespec time;
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time);
    return (int64_t)time.tv_sec * 1000000000 + time.tv_nsec;
}

static inline uint64_t mix(uint64_t digest, uint64_t number) {
    return digest * 31 + number;
}

/* Times `work` for each line of standard input. `format` prints its result. */
static inline void serve(uint64_t (*work)(void), const char *format) {
    for (int request; (request = getchar()) != EOF;) {
        if (request != '\n') continue;
        int64_t start = cpu_nanoseconds();
        uint64_t result = work();
        printf("%" PRId64 " ", cpu_nanoseconds() - start);
        printf(format, result);
        putchar('\n');
        fflush(stdout);
    }
}
