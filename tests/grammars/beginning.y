%parse-param {log: &mut Vec<&'static str>}
%initial-action { log.push("begin"); }
%%
lines: %empty { log.push("empty"); } | lines line;
line: call '.' { log.push("line"); } | error '.' { log.push("outer"); };
call: '!' name { log.push("call"); } | '!' error { log.push("inner"); };
name: 'a' | 'a' '?';
