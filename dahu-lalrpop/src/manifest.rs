//! What a package's `Cargo.toml` and `Cargo.lock` say of its dependencies.
//!
//! The files are read here, since `cargo metadata` fails for a vendored package, and other build systems have no Cargo.

use std::fs;
use std::path::{Path, PathBuf};

use toml::de::{DeTable, DeValue};

pub(crate) struct Manifest {
    pub path: PathBuf,
    toml: Value,
}

pub(crate) struct Dependency {
    /// The package's own name, however the manifest renames it.
    pub package: String,
    /// A path or git dependency may have none.
    pub requirement: Option<String>,
    pub only_for_tests: bool,
    /// Those that its entry asks for, or a feature of the package does. `default` is among them unless it is turned off.
    pub features: Vec<String>,
}

impl Manifest {
    pub fn read(dir: &Path) -> Option<Self> {
        let path = dir.join("Cargo.toml");
        Some(Self { toml: Value::read(&path)?, path })
    }

    /// The manifest of the innermost package that holds this path.
    pub fn around(path: &Path) -> Option<Self> {
        fs::canonicalize(path).ok()?.ancestors().find_map(Self::read)
    }

    /// What the package's own code can name, on any target. Build dependencies are not among them.
    pub fn dependencies(&self) -> Vec<Dependency> {
        let root = self.workspace_root();
        let shared = root.as_ref().unwrap_or(self).toml.get(&["workspace", "dependencies"]);
        let targets = self.toml.entries("target").iter().map(|(_, target)| target);
        let mut found = Vec::new();
        for scope in [&self.toml].into_iter().chain(targets) {
            for table in ["dependencies", "dev-dependencies", "dev_dependencies"] {
                for (name, entry) in scope.entries(table) {
                    let inherited = entry.get(&["workspace"]).and_then(|_| shared?.get(&[name]));
                    let features = self.features_of(name, entry, inherited);
                    let entry = inherited.unwrap_or(entry);
                    found.push(Dependency {
                        package: entry.text(&["package"]).unwrap_or(name).into(),
                        requirement: entry.text(&[]).or(entry.text(&["version"])).map(String::from),
                        only_for_tests: table != "dependencies",
                        features,
                    });
                }
            }
        }
        found
    }

    fn features_of(&self, name: &str, entry: &Value, inherited: Option<&Value>) -> Vec<String> {
        let mut features = Vec::new();
        for entry in [Some(entry), inherited].into_iter().flatten() {
            features.extend(entry.items("features").iter().filter_map(|feature| feature.text(&[])));
        }
        let switch = |entry: &Value| match entry.get(&["default-features"]).or(entry.get(&["default_features"])) {
            Some(&Value::Boolean(is_on)) => Some(is_on),
            _ => None,
        };
        // A member can turn on what its workspace has turned off, and not the other way round.
        if switch(entry) == Some(true) || switch(inherited.unwrap_or(entry)) != Some(false) {
            features.push("default");
        }
        for (own, _) in self.toml.entries("features") {
            let enabled = self.toml.get(&["features"]).map_or(&[][..], |table| table.items(own));
            let pairs = enabled.iter().filter_map(|each| each.text(&[])?.split_once('/'));
            features.extend(pairs.filter(|(owner, _)| owner.trim_end_matches('?') == name).map(|(_, feature)| feature));
        }
        features.into_iter().map(String::from).collect()
    }

    /// The version of a direct dependency, where the workspace has a lock file.
    pub fn locked_version(&self, dependency: &str) -> Option<String> {
        let root = self.workspace_root();
        let lock = Value::read(&root.as_ref().unwrap_or(self).path.with_file_name("Cargo.lock"))?;
        let packages = || lock.items("package").iter();
        let own_name = self.toml.text(&["package", "name"]);
        let own = packages().find(|each| each.text(&["name"]) == own_name && each.get(&["source"]).is_none())?;
        // An entry is `name`, or `name version` where the lock file has several of that name.
        let mut listed = own.items("dependencies").iter().filter_map(|entry| Some(entry.text(&[])?.split(' ')));
        let mut rest = listed.find_map(|mut words| (words.next() == Some(dependency)).then_some(words))?;
        let the_only_one = || packages().find(|each| each.text(&["name"]) == Some(dependency))?.text(&["version"]);
        rest.next().or_else(the_only_one).map(String::from)
    }

    fn workspace_root(&self) -> Option<Self> {
        let dir = self.path.parent()?;
        match self.toml.text(&["package", "workspace"]) {
            Some(root) => Self::read(&dir.join(root)),
            None => dir.ancestors().filter_map(Self::read).find(|each| each.toml.get(&["workspace"]).is_some()),
        }
    }
}

/// As much of TOML as is asked about here. Unlike the parser's values, it does not borrow the file's text.
enum Value {
    Text(String),
    Boolean(bool),
    Array(Vec<Value>),
    Table(Vec<(String, Value)>),
    Other,
}

impl Value {
    fn read(path: &Path) -> Option<Self> {
        let text = fs::read_to_string(path).ok()?;
        Some(Self::copy(&DeValue::Table(DeTable::parse(&text).ok()?.into_inner())))
    }

    fn copy(value: &DeValue<'_>) -> Self {
        match value {
            DeValue::String(text) => Self::Text(text.to_string()),
            DeValue::Boolean(value) => Self::Boolean(*value),
            DeValue::Array(items) => Self::Array(items.iter().map(|item| Self::copy(item.get_ref())).collect()),
            DeValue::Table(table) => Self::Table(
                table.iter().map(|(key, value)| (key.get_ref().to_string(), Self::copy(value.get_ref()))).collect(),
            ),
            _ => Self::Other,
        }
    }

    fn get(&self, keys: &[&str]) -> Option<&Self> {
        keys.iter().try_fold(self, |value, key| match value {
            Self::Table(entries) => entries.iter().find(|entry| entry.0 == *key).map(|entry| &entry.1),
            _ => None,
        })
    }

    fn text(&self, keys: &[&str]) -> Option<&str> {
        if let Self::Text(text) = self.get(keys)? { Some(text) } else { None }
    }

    fn entries(&self, key: &str) -> &[(String, Self)] {
        if let Some(Self::Table(entries)) = self.get(&[key]) { entries } else { &[] }
    }

    fn items(&self, key: &str) -> &[Self] {
        if let Some(Self::Array(items)) = self.get(&[key]) { items } else { &[] }
    }
}
