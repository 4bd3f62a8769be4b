// The rules that every `.mly` grammar may use.
//
// They have the grammatical shapes of Menhir's, so that a grammar brought from there has the same conflicts. Lists
// are therefore right-recursive. Each is gathered backwards by a rule whose name starts with two underscores, and
// turned round once by an inlined rule. The user sees the former under the name of the latter.

%%

// Actions and groups.

%inline epsilon <()>: {}

%inline endrule(X) <X>: value = X { value }
%inline anonymous(X) <X>: value = X { value }

midrule(X) <X>: value = X { value }
embedded(X) <X>: value = X { value }

// Something or nothing.

option(X) <__rt::Option<X>>:
  | { __rt::None }
  | value = X { __rt::Some(value) }

%inline ioption(X) <__rt::Option<X>>:
  | { __rt::None }
  | value = X { __rt::Some(value) }

boption(X) <bool>:
  | { false }
  | _ = X { true }

loption(XS) <XS>:
  | { __rt::Default::default() }
  | items = XS { items }

// Sequences.

%inline pair(X, Y): first = X second = Y { (first, second) }
%inline separated_pair(X, SEPARATOR, Y): first = X SEPARATOR second = Y { (first, second) }
%inline preceded(OPEN, X): OPEN value = X { value }
%inline terminated(X, CLOSE): value = X CLOSE { value }
%inline delimited(OPEN, X, CLOSE): OPEN value = X CLOSE { value }

// Lists.

%inline list(X) <__rt::Vec<X>>: items = __list(X) { items.reverse(); items }

__list(X) <__rt::Vec<X>>:
  | { __rt::Vec::new() }
  | item = X items = __list(X) { items.push(item); items }

%inline nonempty_list(X) <__rt::Vec<X>>: items = __nonempty_list(X) { items.into_vec() }

__nonempty_list(X) <__rt::Backwards<X>>:
  | item = X { __rt::Backwards::new(item) }
  | item = X items = __nonempty_list(X) { items.after(item) }

%inline separated_nonempty_list(SEPARATOR, X) <__rt::Vec<X>>:
  | items = __separated_nonempty_list(SEPARATOR, X) { items.into_vec() }

__separated_nonempty_list(SEPARATOR, X) <__rt::Backwards<X>>:
  | item = X { __rt::Backwards::new(item) }
  | item = X SEPARATOR items = __separated_nonempty_list(SEPARATOR, X) { items.after(item) }

%inline separated_list(SEPARATOR, X) <__rt::Vec<X>>:
  | items = loption(separated_nonempty_list(SEPARATOR, X)) { items }

// These two have the shapes of LALRPOP's `*` and `+`.

%inline many(X) <__rt::Vec<X>>:
  | { __rt::Vec::new() }
  | items = many1(X) { items }

many1(X) <__rt::Vec<X>>:
  | item = X { __rt::Vec::from([item]) }
  | items = many1(X) item = X { items.push(item); items }

// Lists from lists.

%inline rev(XS) <XS>: items = XS { items.reverse(); items }

%inline flatten(XSS) <<XSS as __rt::IntoIterator>::Item>:
  | lists = XSS { lists.into_iter().flatten().collect::<__rt::Vec<_>>() }

%inline append(XS, YS) <XS>: front = XS back = YS { front.extend(back); front }
