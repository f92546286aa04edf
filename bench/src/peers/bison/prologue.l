/* What stands before a lexer's rules. */

%option 8bit batch never-interactive nodefault noinput nounput noyywrap

MANTISSA    [0-9]+(\.[0-9]*)?|\.[0-9]+
EXPONENT    [eE][-+]?[0-9]+

%%
