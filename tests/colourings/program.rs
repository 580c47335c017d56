//! The three things that these tests ask of a call.

use crate::common::Sandbox;
use serde_json::Value;

impl Sandbox {
    /// The output of a call that must succeed quietly.
    #[track_caller]
    pub fn output(&self, words: &str) -> String {
        let run = self.run(words).exits(0);
        assert_eq!(run.stderr, "", "mixcert {words}");
        run.stdout
    }

    #[track_caller]
    pub fn json(&self, words: &str) -> Value {
        self.run(&format!("{words} --json")).exits(0).json()
    }

    #[track_caller]
    pub fn assert_fails(&self, words: &str, status: i32, reason: &str) {
        let run = self.run(words).exits(status);
        assert_eq!((run.stdout, run.stderr), (String::new(), format!("error: {reason}\n")));
    }
}
