%param <u8> type
%param <u8> depth
%param <u16> depth
%error <A>
%error <B>
%generics <T, T> %generics <3>
%derive(Clone Copy)
%token A
%token <u8> BYTE
%insert A { 0 }
%insert BYET { 0 }
%start s
%%
s: A BYTE {}
