//! Values, and the arena that holds the large ones.
//!
//! A value is `Copy`, and names a string, an array or a scope by index. Mark and sweep frees what the program can no
//! longer reach, cycles included. A pointer keeps its array or scope alive, and neither ever shrinks, so it cannot
//! dangle.

use std::collections::BTreeMap;

use super::builtins::Builtin;
use crate::lexicon::Name;
use crate::tree::StmtId;

/// How many bytes of data a program may hold.
const MAX_BYTES: usize = 256 << 20;
/// How many bytes are allocated between two collections, at least.
const COLLECTION_GAP: usize = 1 << 20;
/// What a variable is taken to cost: a B-tree allocates room for eleven at once.
const VARIABLE_BYTES: usize = 128;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Ref(usize);

#[derive(Clone, Copy, PartialEq)]
pub enum Value {
    /// What a function gives without `RETOURNER`, and what a variable holds until it is set.
    Nothing,
    Number(f64),
    String(Ref),
    Array(Ref),
    Pointer(Place),
    /// Its definition, and the scope in which that was run.
    Function(StmtId, Ref),
    Builtin(&'static Builtin),
}

#[derive(Clone, Copy, PartialEq)]
pub enum Place {
    Variable(Ref, Name),
    Element(Ref, usize),
}

impl Value {
    /// Its type, as a message names it.
    pub fn kind(self) -> &'static str {
        match self {
            Self::Nothing => "nothing",
            Self::Number(_) => "a number",
            Self::String(_) => "a string",
            Self::Array(_) => "an array",
            Self::Pointer(_) => "a pointer",
            Self::Function(..) | Self::Builtin(_) => "a function",
        }
    }

    /// The message for a value of the wrong type.
    pub fn is_not(self, expected: &str) -> String {
        format!("expected {expected}, found {}", self.kind())
    }

    pub fn number(self) -> Result<f64, String> {
        if let Self::Number(number) = self { Ok(number) } else { Err(self.is_not("a number")) }
    }

    pub fn object(self) -> Option<Ref> {
        match self {
            Self::Nothing | Self::Number(_) | Self::Builtin(_) => None,
            Self::String(object) | Self::Array(object) | Self::Function(_, object) => Some(object),
            Self::Pointer(Place::Variable(object, _) | Place::Element(object, _)) => Some(object),
        }
    }
}

impl From<bool> for Value {
    fn from(truth: bool) -> Self {
        Self::Number(f64::from(truth))
    }
}

pub struct Scope {
    pub parent: Option<Ref>,
    pub variables: BTreeMap<Name, Value>,
}

enum Object {
    Free,
    String(String),
    Array(Vec<Value>),
    Scope(Scope),
}

impl Object {
    fn bytes(&self) -> usize {
        size_of::<Self>()
            + match self {
                Self::Free => 0,
                Self::String(string) => string.len(),
                Self::Array(items) => size_of_val(items.as_slice()),
                Self::Scope(scope) => scope.variables.len() * VARIABLE_BYTES,
            }
    }
}

#[derive(Default)]
pub struct Heap {
    objects: Vec<Object>,
    free: Vec<Ref>,
    /// What the last collection kept, and what has been allocated since.
    kept_bytes: usize,
    new_bytes: usize,
}

impl Heap {
    pub fn new_string(&mut self, string: String) -> Value {
        Value::String(self.allocate(Object::String(string)))
    }

    pub fn new_array(&mut self, items: Vec<Value>) -> Value {
        Value::Array(self.allocate(Object::Array(items)))
    }

    pub fn new_scope(&mut self, parent: Option<Ref>, variables: BTreeMap<Name, Value>) -> Ref {
        self.allocate(Object::Scope(Scope { parent, variables }))
    }

    fn allocate(&mut self, object: Object) -> Ref {
        self.new_bytes += object.bytes();
        let slot = self.free.pop().unwrap_or_else(|| {
            self.objects.push(Object::Free);
            Ref(self.objects.len() - 1)
        });
        self.objects[slot.0] = object;
        slot
    }

    pub fn string(&self, string: Ref) -> &str {
        let Object::String(string) = &self.objects[string.0] else { unreachable!("a live string") };
        string
    }

    pub fn array(&self, array: Ref) -> &[Value] {
        let Object::Array(items) = &self.objects[array.0] else { unreachable!("a live array") };
        items
    }

    pub fn scope(&self, scope: Ref) -> &Scope {
        let Object::Scope(scope) = &self.objects[scope.0] else { unreachable!("a live scope") };
        scope
    }

    pub fn push(&mut self, array: Ref, item: Value) {
        let Object::Array(items) = &mut self.objects[array.0] else { unreachable!("a live array") };
        items.push(item);
        self.new_bytes += size_of::<Value>();
    }

    /// The innermost variable of this name that `scope` sees.
    pub fn find(&self, scope: Ref, name: Name) -> Option<Place> {
        let mut scopes = std::iter::successors(Some(scope), |&scope| self.scope(scope).parent);
        scopes.find(|&scope| self.scope(scope).variables.contains_key(&name)).map(|scope| Place::Variable(scope, name))
    }

    pub fn load(&self, place: Place) -> Value {
        match place {
            Place::Variable(scope, name) => self.scope(scope).variables[&name],
            Place::Element(array, index) => self.array(array)[index],
        }
    }

    /// A variable that is not there yet is made.
    pub fn store(&mut self, place: Place, value: Value) {
        let (Place::Variable(object, _) | Place::Element(object, _)) = place;
        match (&mut self.objects[object.0], place) {
            (Object::Array(items), Place::Element(_, index)) => items[index] = value,
            (Object::Scope(scope), Place::Variable(_, name)) => {
                self.new_bytes += if scope.variables.insert(name, value).is_none() { VARIABLE_BYTES } else { 0 };
            }
            _ => unreachable!("a live place"),
        }
    }

    /// Refuses a request that could never fit, before it is allocated.
    pub fn check_room(bytes: usize) -> Result<(), String> {
        if bytes <= MAX_BYTES { Ok(()) } else { Err(format!("the program's data is past {} MiB", MAX_BYTES >> 20)) }
    }

    /// A collection waits until it is paid for by as much allocation as it has work to do.
    pub fn is_due(&self, roots: usize) -> bool {
        self.new_bytes > COLLECTION_GAP + self.kept_bytes / 2 + self.objects.len() + roots
    }

    /// Frees all that `roots` do not reach, and fails if too much is left.
    pub fn collect(&mut self, mut roots: Vec<Ref>) -> Result<(), String> {
        let mut reached = vec![false; self.objects.len()];
        while let Some(Ref(slot)) = roots.pop() {
            match &self.objects[slot] {
                _ if std::mem::replace(&mut reached[slot], true) => {}
                Object::Free | Object::String(_) => {}
                Object::Array(items) => roots.extend(items.iter().filter_map(|item| item.object())),
                Object::Scope(scope) => {
                    roots.extend(scope.variables.values().filter_map(|value| value.object()).chain(scope.parent));
                }
            }
        }
        (self.kept_bytes, self.new_bytes) = (0, 0);
        self.free.clear();
        for (slot, object) in self.objects.iter_mut().enumerate() {
            if reached[slot] {
                self.kept_bytes += object.bytes();
            } else {
                *object = Object::Free;
                self.free.push(Ref(slot));
            }
        }
        Self::check_room(self.kept_bytes)
    }
}
