    /* Lua's tokens, but for its keywords and punctuation. */
[a-zA-Z_][a-zA-Z_0-9]*                          TOKEN(T_NAME)
\"([^"\\\n]|\\(.|\n))*\"                        |
'([^'\\\n]|\\(.|\n))*'                          TOKEN(T_SHORT_STR)
"[["([^\]]|\][^\]])*"]]"                        TOKEN(T_LONG_STR)
0[xX][0-9a-fA-F]+|{MANTISSA}{EXPONENT}?         TOKEN(T_NUMERAL)
"--[["([^\]]|\][^\]])*"]]"                      |
"--"([^[\n].*|\[([^[\n].*)?)?                   |
[ \n\r\t]+                                      ;

    /* Each beginning of a token has a rule, so that flex need not keep a place to back up to. */
"--[["([^\]]|\][^\]])*\]?                       yyless(3);
{MANTISSA}[eE][-+]                              { yyless(yyleng - 2); TOKEN(T_NUMERAL) }
{MANTISSA}[eE]|0[xX]                            { yyless(yyleng - 1); TOKEN(T_NUMERAL) }
\"([^"\\\n]|\\(.|\n))*\\?                       |
'([^'\\\n]|\\(.|\n))*\\?                        |
"[["([^\]]|\][^\]])*\]?                         |
.                                               TOKEN(YYUNDEF)
