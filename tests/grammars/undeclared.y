%left '+'
%%
sum: sum '+' sum | '-' sum %prec NEGATION | 'n';
