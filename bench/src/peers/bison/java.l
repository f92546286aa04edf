    /* Java's tokens, but for its keywords and punctuation. */
true|false                                      TOKEN(T_BOOLEAN_LITERAL)
[a-zA-Z_$][a-zA-Z_$0-9]*                        TOKEN(T_IDENTIFIER)
(0[xX][0-9a-fA-F_]+|[0-9][0-9_]*)[lL]?          TOKEN(T_INTEGER_LITERAL)
([0-9]+\.[0-9]*|\.[0-9]+){EXPONENT}?[fFdD]?     |
[0-9]+({EXPONENT}[fFdD]?|[fFdD])                TOKEN(T_FLOATING_POINT_LITERAL)
'([^'\\\n]|\\.)+'                               TOKEN(T_CHARACTER_LITERAL)
\"([^"\\\n]|\\.)*\"                             TOKEN(T_STRING_LITERAL)
"/*"([^*]|\*+[^*/])*\*+\/                       |
"//".*                                          |
[ \n\r\t\f]+                                    ;

    /* Each beginning of a token has a rule, so that flex need not keep a place to back up to.
       The shorter tokens that these could be read as follow one another in no program. */
'([^'\\\n]|\\.)*\\?                             |
\"([^"\\\n]|\\.)*\\?                            |
"/*"([^*]|\*+[^*/])*\**                         |
{MANTISSA}[eE][-+]?                             |
0[xX]                                           |
".."                                            |
.                                               TOKEN(YYUNDEF)
