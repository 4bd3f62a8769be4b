//! The crate as a build script sees it. Each run is a process, with the directory and the variables that Cargo gives.

mod backend;
mod dependencies;
mod failures;
mod options;
mod package;
mod paths;
mod reruns;

use std::error::Error;
use std::io;

use dahu_lalrpop::Configuration;

/// Makes the calls that `package::CALLS` lists, such as `out=gen file=src/a.lalrpop`.
#[test]
#[ignore = "the other tests run it as their build script"]
fn build_script() {
    let mut configuration = Configuration::default();
    for call in std::env::var(package::CALLS).unwrap_or_default().split_whitespace() {
        let (name, value) = call.split_once('=').unwrap_or((call, ""));
        match process(&configuration.clone(), name, value) {
            Some(result) => {
                let kind = result.as_ref().err().map(|error| error.downcast_ref::<io::Error>().map(io::Error::kind));
                kind.inspect(|kind| println!("kind: {kind:?}"));
                result.unwrap();
            }
            None => configure(&mut configuration, name, value),
        }
    }
}

#[expect(deprecated, reason = "scripts still call it")]
fn process(configuration: &Configuration, name: &str, value: &str) -> Option<Result<(), Box<dyn Error>>> {
    Some(match name {
        "process" => configuration.process(),
        "current" => configuration.process_current_dir(),
        "dir" => configuration.process_dir(value),
        "file" => configuration.process_file(value),
        "root" => dahu_lalrpop::process_root(),
        "src" => dahu_lalrpop::process_src(),
        "unconditionally" => dahu_lalrpop::process_root_unconditionally(),
        _ => return None,
    })
}

fn configure(configuration: &mut Configuration, name: &str, value: &str) {
    match name {
        "in" => configuration.set_in_dir(value),
        "out" => configuration.set_out_dir(value),
        "conventions" => configuration.use_cargo_dir_conventions(),
        "in_source" => configuration.generate_in_source_tree(),
        "force" => configuration.force_build(true),
        "rerun" => configuration.emit_rerun_directives(true),
        "report" => configuration.emit_report(true),
        "comments" => configuration.emit_comments(value.parse().unwrap()),
        "whitespace" => configuration.emit_whitespace(value.parse().unwrap()),
        "depth" => configuration.set_macro_recursion_limit(value.parse().unwrap()),
        "features" => configuration.set_features(value.split_terminator(',').map(String::from)),
        "unit_test" => configuration.unit_test(),
        "colors" => configuration.always_use_colors(),
        "no_colors" => configuration.never_use_colors(),
        "tty_colors" => configuration.use_colors_if_tty(),
        "quiet" => configuration.log_quiet(),
        "info" => configuration.log_info(),
        "verbose" => configuration.log_verbose(),
        "debug" => configuration.log_debug(),
        _ => panic!("no call is named `{name}`"),
    };
}
