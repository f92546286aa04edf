%token IF
%nonassoc THEN
%nonassoc ELSE
%%
statement: IF statement %prec THEN | IF statement ELSE statement | ';';
