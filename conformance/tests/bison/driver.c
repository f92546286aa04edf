/* Parses each line of standard input, whose words are the names of tokens, and traces it. */
static char *words;

int yylex(void) {
    static int last;
    char *word = strtok(words, " \n");
    words = NULL;
    if (!word) return 0;
    for (int tried = 0; tried <= YYMAXUTOK; tried++, last = (last + 1) % (YYMAXUTOK + 1)) {
        const char *name = yytname[YYTRANSLATE(last)];
        int is_character = name[0] == '\'' && name[1] == word[0] && !word[1];
        if (is_character || !strcmp(name, word)) return last;
    }
    abort();
}

void yyerror(const char *message) { (void) message; }

int main(void) {
    static char line[1 << 16];
    yydebug = 1;
    while ((words = fgets(line, sizeof line, stdin))) puts(yyparse() ? "REJECTED" : "ACCEPTED");
}
