/* What stands after a grammar's rules. Each function takes a text that two zero bytes follow. */

#define EXPORTED __attribute__((visibility("default")))

static void start(char *input, size_t length) {
    text = input;
    /* Or flex would write into the last text, to mend it. */
    yy_delete_buffer(YY_CURRENT_BUFFER);
    yy_scan_buffer(input, length + 2);
}

/* The number of reductions, or 0 for a text that is no sentence. */
EXPORTED size_t parse(char *input, size_t length) {
    start(input, length);
    next_record = records;
    return yyparse() ? 0 : (size_t)(next_record - records);
}

/* Writes the kind, the start and the end of each token, and returns their number. */
EXPORTED size_t tokens(char *input, size_t length, uint32_t (*found)[3]) {
    start(input, length);
    size_t count = 0;
    Span span = 0;
    for (int kind; (kind = yylex(&span)); count++) {
        found[count][0] = (uint32_t)kind;
        found[count][1] = (uint32_t)span;
        found[count][2] = (uint32_t)(span >> 32);
    }
    return count;
}
