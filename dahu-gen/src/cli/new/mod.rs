//! `dahu new`.

mod manifest;

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{fs, io};

use super::console::{Failure, Outcome, print};
use crate::build::files::FileError;
use manifest::Dependency;

/// All but the manifest, whose template has another name: Cargo packages no folder that holds a `Cargo.toml`.
const FILES: [(&str, &str); 4] = [
    (".gitignore", "/target\n"),
    ("build.rs", include_str!("template/build.rs.in")),
    ("src/grammar.mly", include_str!("template/grammar.mly")),
    ("src/main.rs", include_str!("template/main.rs.in")),
];

/// Write a starter crate, with a grammar, that builds and runs at once
#[derive(clap::Args)]
#[command(after_help = "The crate depends on this release of Dahu: from the checkout that this program was built in, \
                        where that still exists, and otherwise from Cargo's registry.")]
pub(super) struct NewArgs {
    /// The folder to make; its last part is the crate's name
    #[arg(value_name = "NAME")]
    folder: PathBuf,
    /// The crate's name, where it is not the folder's
    #[arg(long, value_name = "CRATE")]
    name: Option<String>,
    /// Depend on the checkout of Dahu in this folder
    #[arg(long, value_name = "DIR", group = "origin")]
    path: Option<PathBuf>,
    /// Depend on Dahu's git repository at this URL
    #[arg(long, value_name = "URL", group = "origin")]
    git: Option<String>,
    /// Depend on this release by its version alone, from Cargo's registry
    #[arg(long, group = "origin")]
    published: bool,
}

pub(super) fn run(args: &NewArgs) -> Outcome {
    let folder = &args.folder;
    let shown = folder.display();
    if folder.symlink_metadata().is_ok() {
        return Err(Failure::Usage(format!("`{shown}` already exists; choose another name, or remove it first")));
    }
    let last_part = folder.file_name().ok_or_else(|| Failure::Usage(format!("`{shown}` names no new folder")))?;
    let name = args.name.clone().unwrap_or_else(|| last_part.to_string_lossy().into_owned());
    manifest::check_name(&name)?;
    let origin = match (&args.path, &args.git) {
        (Some(checkout), _) => Dependency::checkout(checkout)?,
        (_, Some(url)) => Dependency::git(url)?,
        _ if args.published => Dependency::Registry,
        _ => Dependency::of_this_program(),
    };

    let manifest = manifest::text(&name, &origin);
    create(folder, &manifest).map_err(|error| FileError::io("create", folder, &error))?;
    print(&format!(
        "Created the crate `{name}` in `{shown}`. {origin}\n\
         Its grammar is `src/grammar.mly`. In that folder, try: cargo run -- \"2 + 3 * 4\"\n"
    ))
}

/// Makes the folder whole or not at all.
fn create(folder: &Path, manifest: &str) -> io::Result<()> {
    let draft = folder.with_file_name(format!(".dahu-new-{}", std::process::id()));
    fs::create_dir(&draft)?;
    let fill = || {
        fs::create_dir(draft.join("src"))?;
        let mut files = FILES.into_iter().chain([("Cargo.toml", manifest)]);
        files.try_for_each(|(path, text)| fs::write(draft.join(path), text))?;
        fs::rename(&draft, folder)
    };
    // The first error is the one to report, so that of a removal is dropped.
    fill().inspect_err(|_| drop(fs::remove_dir_all(&draft)))?;
    if is_stray_in_a_workspace(folder) {
        let apart = format!("{manifest}\n# This keeps the crate apart from the workspace around it.\n[workspace]\n");
        fs::write(folder.join("Cargo.toml"), apart).inspect_err(|_| drop(fs::remove_dir_all(folder)))?;
    }
    Ok(())
}

/// Cargo refuses a crate that lies in a workspace's folder and is no member, and also a member that is a workspace
/// itself. Only Cargo knows which this is, since members may be given by patterns.
fn is_stray_in_a_workspace(folder: &Path) -> bool {
    let has_manifest = |above: &Path| above.join("Cargo.toml").exists();
    if !folder.canonicalize().is_ok_and(|folder| folder.ancestors().skip(1).any(has_manifest)) {
        return false;
    }
    let mut cargo = Command::new(std::env::var_os("CARGO").unwrap_or("cargo".into()));
    cargo.args(["metadata", "--no-deps", "--offline", "--format-version", "1"]).current_dir(folder);
    !cargo.output().is_ok_and(|output| output.status.success())
}
