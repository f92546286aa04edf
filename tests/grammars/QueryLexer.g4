lexer grammar QueryLexer;

options { caseInsensitive = true; }

SELECT  : 'select' ;
NAME    : [a-z]+ ;
NUMBER  : [0-9]+ ;
COMMA   : ',' ;
MINUS   : '-' ;
STAR    : '*' ;
PLUS    : '+' ;
AT      : '@' ;
OPEN    : '\'' -> more, pushMode(Quoted) ;
COMMENT : '#' ~[\r\n]* -> channel(HIDDEN) ;
SPACE   : [ \t\r\n]+ -> skip ;

mode Quoted;

STRING : '\'' -> popMode ;
TEXT   : . -> more ;
