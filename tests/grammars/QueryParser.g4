parser grammar QueryParser;

options { tokenVocab = QueryLexer; }

query : 'select' columns+=expr (',' columns+=expr)* tag* EOF ;

tag : NAME NAME? | NAME NAME NAME ;

expr
    : '-' expr                 # Negation
    | left=expr '*' right=expr # Binary
    | left=expr '+' right=expr # Binary
    | (NAME | NUMBER | STRING) # Atom
    ;

pragma : '@' version EOF ;

version : {isNew()}? NAME ;
