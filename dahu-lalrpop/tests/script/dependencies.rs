//! What is learnt from the package's manifest.

use crate::package::Package;

const RUNTIME: &str = "[dependencies.dahu-runtime]\nversion = \"0.1\"\n";

fn package(dependencies: &str) -> Package {
    let package = Package::new("*", &["src/a.lalrpop"]);
    package.manifest(dependencies);
    package
}

fn release(package: &Package) -> String {
    package.run("verbose src process").lines("following ").last().unwrap().replace("LALRPOP ", "")
}

#[test]
fn the_release_is_that_of_lalrpop_util_however_it_is_declared() {
    for (dependency, expected) in [
        ("[dependencies]\nlalrpop-util = \"0.20.2\"", "0.20"),
        ("[dependencies]\nlalrpop-util = { version = \"=0.21.0\", features = [\"lexer\"] }", "0.21"),
        ("[dependencies]\nlalrpop-util.version = '~0.22.1'", "0.22"),
        ("[dependencies.util]\npackage = \"lalrpop-util\"\nversion = \"0.22.*\"", "0.22"),
        ("[dependencies]\nlalrpop-util = \">=0.19, <0.22\"", "0.21"),
        ("[target.'cfg(unix)'.dependencies]\nlalrpop-util = \"0.20\"", "0.20"),
        ("[dev-dependencies]\nlalrpop-util = \"0.21\"", "0.21"),
        ("[dependencies]\nlalrpop-util = \"0.23\"\n[dev-dependencies]\nlalrpop-util = \"0.20\"", "0.23"),
        ("[build-dependencies]\nlalrpop-util = \"0.20\"", "the newest"),
        ("[dependencies]\n# lalrpop-util = \"0.20\"\nlalrpop-util = \"0.99\"", "the newest"),
        ("this is no TOML", "the newest"),
    ] {
        let found = release(&package(&format!("{dependency}\n{RUNTIME}")));
        assert!(found.starts_with(expected), "{dependency}: {found}");
    }
}

#[test]
fn dependencies_are_inherited_from_the_workspace() {
    let shared = "[workspace.dependencies]\nutil = { package = \"lalrpop-util\", version = \"0.21\" }\n\
                  runtime = { package = \"dahu-runtime\", version = \"0.1\" }";
    let inherit = "[dependencies]\nutil.workspace = true\nruntime = { workspace = true }\n";

    let below = package(inherit);
    below.write("../Cargo.toml", shared);
    assert_eq!(release(&below), "0.21");

    let beside = package(&format!("workspace = \"../root\"\n{inherit}"));
    beside.write("../root/Cargo.toml", shared);
    assert_eq!(release(&beside), "0.21");

    assert_eq!(release(&package(&format!("{inherit}{shared}"))), "0.21");
}

#[test]
fn the_lock_file_tells_what_the_manifest_leaves_open() {
    let util = |version| format!("[[package]]\nname = \"lalrpop-util\"\nversion = \"{version}\"\n");
    let user = |entry| format!("[[package]]\nname = \"user\"\ndependencies = [\"lalrpop-utils\", \"{entry}\"]\n");
    let package = package(&format!("[dependencies]\nlalrpop-util.path = \"../util\"\n{RUNTIME}"));
    package.write("Cargo.lock", util("0.21.0") + &user("lalrpop-util"));
    assert_eq!(release(&package), "0.21");
    package.write("Cargo.lock", util("0.20.2") + &util("0.22.2") + &user("lalrpop-util 0.22.2"));
    assert_eq!(release(&package), "0.22");
}

#[test]
fn a_tool_follows_the_package_that_it_generates_for() {
    let tool = package("").with_variable("TARGET", None);
    tool.write("../parser/Cargo.toml", "[dependencies]\nlalrpop-util = \"0.20\"");
    tool.write("../parser/a.lalrpop", crate::package::GRAMMAR);
    let run = tool.run("verbose file=../parser/a.lalrpop");
    assert_eq!((run.lines("following "), &*run.stderr), (vec!["LALRPOP 0.20"], ""));
}

#[test]
fn a_missing_runtime_is_named_with_its_line() {
    for (dependencies, table) in [
        ("[dependencies]\nlalrpop-util = \"0.22\"", "dependencies"),
        ("[dependencies]\nlalrpop-util = \"0.22\"\n[build-dependencies]\ndahu-runtime = \"0.1\"", "dependencies"),
        ("[dependencies]\nlalrpop-util = \"0.22\"\n[dev-dependencies]\ndahu-runtime = \"0.1\"", "dependencies"),
        ("[dev-dependencies]\nlalrpop-util = \"0.22\"", "dev-dependencies"),
    ] {
        let package = package(dependencies);
        package.fail("root", "NotFound", &format!("add `dahu-runtime = \"0.1\"` under `[{table}]`"));
        assert!(package.read("OUT/a.rs").contains("dahu-runtime"), "rustc must say it if the script does not");
    }
}

#[test]
fn a_package_that_may_not_compile_the_parser_itself_is_only_warned() {
    assert!(package("").run("root").warnings().contains("add `dahu-runtime = \"0.1\"`"));
}

#[test]
fn a_release_that_is_too_old_is_refused() {
    Package::new("0.19.8", &["a.lalrpop"]).fail("root", "Unsupported", "need `lalrpop-util` 0.20 or later");
}

#[test]
fn the_built_in_lexer_names_the_feature_that_it_needs() {
    let advises = |package: &Package| package.run("root").warnings().contains("add `features = [\"lexer\"]`");
    let shared = |own: &str, shared: &str| {
        format!("lalrpop-util = {{ workspace = true{own} }}\n[workspace.dependencies]\nlalrpop-util = {shared}")
    };
    for (util, is_lacking) in [
        ("lalrpop-util = '0.20'", true),
        ("lalrpop-util = { version = '0.22', features = ['unicode'] }", true),
        ("lalrpop-util = { version = '0.23', default-features = false }", true),
        ("lalrpop-util = '0.20'\n[dev-dependencies]\nlalrpop-util = { version = '0.20', features = ['lexer'] }", true),
        (&shared("", "{ version = '0.23', default-features = false }"), true),
        ("lalrpop-util = '0.23'", false),
        ("lalrpop-util = { version = '0.20', features = ['lexer'] }", false),
        ("util = { package = 'lalrpop-util', version = '0.20' }\n[features]\ntext = ['util?/lexer']", false),
        (&shared(", features = ['lexer']", "'0.20'"), false),
        (&shared("", "{ version = '0.20', features = ['lexer'] }"), false),
        (&shared(", default-features = true", "{ version = '0.23', default-features = false }"), false),
    ] {
        let package = package(&format!("[dependencies]\ndahu-runtime = '0.1'\n{util}"));
        // The second run finds the parser up to date.
        assert_eq!([advises(&package), advises(&package)], [is_lacking; 2], "{util}");
    }
    let package = package("[dependencies]\ndahu-runtime = '0.1'\nlalrpop-util = '0.20'");
    package.write("src/a.lalrpop", "grammar;\nextern { enum T { \"a\" => T::A } }\npub Start = \"a\";\n");
    assert!(!advises(&package));
}
