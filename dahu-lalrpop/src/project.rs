//! The package that is being built: which release of LALRPOP it follows, and whether it can compile Dahu's code.

use std::io::ErrorKind;
use std::path::{Path, PathBuf};

use semver::{Version, VersionReq};

use crate::cargo;
use crate::failure::Failure;
use crate::manifest::{Dependency, Manifest};

const UTIL: &str = "lalrpop-util";
const RUNTIME: &str = "dahu-runtime";
const RUNTIME_LINE: &str =
    concat!("dahu-runtime = \"", env!("CARGO_PKG_VERSION_MAJOR"), ".", env!("CARGO_PKG_VERSION_MINOR"), "\"");

/// The minor versions of the releases whose behaviour Dahu knows.
const OLDEST_RELEASE: u32 = 20;
const NEWEST_RELEASE: u32 = 23;

/// The first whose `lalrpop-util` has the feature `lexer` by default.
const FIRST_WITH_LEXER: u32 = 23;

/// No release of `lalrpop-util` has had so many patches.
const MAX_PATCH: u64 = 20;

pub(crate) struct Project {
    /// The minor version of its `lalrpop-util`, where that can be told.
    pub release: Option<u32>,
    /// The manifest of the package whose build script this is, and what it depends on. Any other program may well be
    /// generating for a package that it knows nothing of.
    built: Option<(PathBuf, Vec<Dependency>)>,
}

impl Project {
    /// A tool that generates for another package has no `lalrpop-util`, so the package around `input` is asked next.
    pub fn find(input: &Path) -> Self {
        let own = cargo::manifest_dir().and_then(|dir| Manifest::read(&dir));
        let release = own.as_ref().and_then(release).or_else(|| release(&Manifest::around(input)?));
        let built = own.filter(|_| cargo::in_build_script()).map(|own| (own.path.clone(), own.dependencies()));
        Self { release, built }
    }

    /// Fails where rustc would refuse the parser, with words of its own that name no remedy.
    ///
    /// A package with no `lalrpop-util` may be generating for another one, so it only gets a warning.
    pub fn check_dependencies(&self) -> Result<Option<String>, Failure> {
        let Some((manifest, dependencies)) = &self.built else { return Ok(None) };
        let manifest = manifest.display();
        if let Some(release @ ..OLDEST_RELEASE) = self.release {
            let message = format!(
                "Dahu's parsers need `{UTIL}` 0.{OLDEST_RELEASE} or later, and `{manifest}` asks for 0.{release}; \
                 raise its version"
            );
            return Err(Failure::new(ErrorKind::Unsupported, message));
        }
        let reach = |package: &str| dependencies.iter().filter(|each| each.package == package).map(Reach::of).max();
        let (util, runtime) = (reach(UTIL), reach(RUNTIME));
        let table = if util == Some(Reach::Tests) { "dev-dependencies" } else { "dependencies" };
        let message =
            format!("Dahu's parsers need its runtime; add `{RUNTIME_LINE}` under `[{table}]` in `{manifest}`");
        if runtime < util {
            return Err(Failure::new(ErrorKind::NotFound, message));
        }
        Ok(runtime.is_none().then_some(message))
    }

    /// What to tell a package with the built-in lexer that does not ask `lalrpop-util` for it, as LALRPOP did on its
    /// behalf under Cargo's resolver 1. Any other crate of the build may ask too, so this is no failure.
    pub fn lexer_advice(&self) -> Option<String> {
        let (manifest, dependencies) = self.built.as_ref()?;
        let is_default = self.release.is_none_or(|release| release >= FIRST_WITH_LEXER);
        let gives_lexer = |feature: &String| feature == "lexer" || (feature == "default" && is_default);
        let util = dependencies.iter().filter(|each| each.package == UTIL);
        let reach = util.clone().map(Reach::of).max()?;
        let mut widest = util.filter(|each| Reach::of(each) == reach);
        (!widest.any(|each| each.features.iter().any(gives_lexer))).then(|| {
            format!(
                "the built-in lexer needs a feature of `{UTIL}`; add `features = [\"lexer\"]` to that dependency in `{}`",
                manifest.display()
            )
        })
    }
}

/// How much of a package can name a dependency.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Reach {
    Tests,
    Everything,
}

impl Reach {
    fn of(dependency: &Dependency) -> Self {
        if dependency.only_for_tests { Self::Tests } else { Self::Everything }
    }
}

/// The lock file comes second, since that of a package from a registry is not the one in use.
fn release(manifest: &Manifest) -> Option<u32> {
    let util = manifest.dependencies().into_iter().filter(|each| each.package == UTIL).max_by_key(Reach::of)?;
    let requirement = VersionReq::parse(util.requirement.as_deref().unwrap_or("*")).ok()?;
    let allows =
        |minor: &u32| (0..=MAX_PATCH).any(|patch| requirement.matches(&Version::new(0, (*minor).into(), patch)));
    let allowed: Vec<u32> = (0..=NEWEST_RELEASE).filter(allows).collect();
    if let [only] = allowed[..] {
        return Some(only);
    }
    let locked = manifest.locked_version(UTIL).and_then(|version| Version::parse(&version).ok());
    match locked.filter(|version| requirement.matches(version)) {
        Some(Version { major: 0, minor, .. }) => Some(minor.min(NEWEST_RELEASE.into()) as u32),
        Some(_) => Some(NEWEST_RELEASE),
        // Cargo takes the newest that is allowed, so an upper bound tells.
        None => allowed.last().copied().filter(|&last| last < NEWEST_RELEASE),
    }
}
