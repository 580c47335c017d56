//! Runs `mixcert` in a folder of its own.

use serde_json::Value;
use std::{fs, process::Command};

pub struct Folder(tempfile::TempDir);

impl Folder {
    pub fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    pub fn write(&self, name: &str, bytes: impl AsRef<[u8]>) {
        fs::write(self.0.path().join(name), bytes).unwrap();
    }

    pub fn read(&self, name: &str) -> Vec<u8> {
        fs::read(self.0.path().join(name)).unwrap()
    }

    pub fn text(&self, name: &str) -> String {
        String::from_utf8(self.read(name)).unwrap()
    }

    /// The exit status, standard output and standard error.
    pub fn run(&self, words: &str) -> (i32, String, String) {
        let mut command = Command::new(env!("CARGO_BIN_EXE_mixcert"));
        command.args(words.split(' ')).current_dir(self.0.path()).env_remove("CLICOLOR_FORCE");
        let output = command.output().unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        (output.status.code().unwrap(), text(output.stdout), text(output.stderr))
    }

    /// The output of a call that must succeed quietly.
    pub fn output(&self, words: &str) -> String {
        let (status, output, errors) = self.run(words);
        assert_eq!((status, errors.as_str()), (0, ""), "mixcert {words}");
        output
    }

    pub fn json(&self, words: &str) -> Value {
        serde_json::from_str(&self.output(&format!("{words} --json"))).unwrap()
    }

    #[track_caller]
    pub fn assert_fails(&self, words: &str, status: i32, reason: &str) {
        assert_eq!(self.run(words), (status, String::new(), format!("error: {reason}\n")));
    }
}
