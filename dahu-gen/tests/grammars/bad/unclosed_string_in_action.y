%%
s: 'a' { println!("a); }
 ;
