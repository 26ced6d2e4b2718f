use std::path::{Path, PathBuf};
use std::{env, fs};

use crate::Result;

/// One column of a table: texts that are parsed one after another and timed as a whole.
pub struct Input {
    pub name: String,
    pub texts: Vec<String>,
}

impl Input {
    pub fn new(name: impl Into<String>, texts: impl IntoIterator<Item = String>) -> Self {
        Self { name: name.into(), texts: texts.into_iter().collect() }
    }

    pub fn file(path: &Path) -> Result<Self> {
        let name = path.file_stem().unwrap_or_default().to_string_lossy();
        Self::files(&name, [path])
    }

    pub fn files(name: &str, paths: impl IntoIterator<Item: AsRef<Path>>) -> Result<Self> {
        let read = |path: &Path| {
            fs::read_to_string(path).map_err(|error| format!("{}: {error}", path.display()))
        };
        let texts = paths.into_iter().map(|path| read(path.as_ref()));
        Ok(Self { name: name.into(), texts: texts.collect::<Result<_, _>>()? })
    }

    pub fn bytes(&self) -> usize {
        self.texts.iter().map(String::len).sum()
    }
}

/// The text of each file of [`corpus`].
pub fn texts(folder: &str) -> Result<Vec<String>> {
    Ok(Input::files(folder, corpus(folder)?)?.texts)
}

/// The files of a folder under `LL1_CORPORA`, in order of name.
pub fn corpus(folder: &str) -> Result<Vec<PathBuf>> {
    let root = env::var_os("LL1_CORPORA")
        .ok_or_else(|| format!("set LL1_CORPORA to the folder that holds {folder}"))?;
    let folder = Path::new(&root).join(folder);
    let entries =
        fs::read_dir(&folder).map_err(|error| format!("{}: {error}", folder.display()))?;
    let mut paths = entries.map(|entry| Ok(entry?.path())).collect::<Result<Vec<_>>>()?;
    paths.sort();
    Ok(paths)
}
