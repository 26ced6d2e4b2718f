//! Twenty bytes, where any set-up shows.

use super::{arithmetic, json, lua};
use crate::harness::Input;
use crate::{Options, Result};

pub fn short(_: &Options) -> Result {
    let input = |text: &str| [Input::new(format!("`{text}`"), [text.to_string()])];
    let (object, sum) = (input(r#"{"id":17,"ok":false}"#), input("12 * (3 + 45) - 678;"));
    println!("{}", json::tree_race(&object)?.run().latency_table("Short JSON to a tree"));
    println!("{}", json::recogniser_race(&object)?.run().latency_table("Short JSON, recognising"));
    println!("{}", arithmetic::race(&sum)?.run().latency_table("Short arithmetic"));
    let statement = input("local x = f(a.b, 10)");
    println!("{}", lua::race(&statement)?.run().latency_table("Short Lua"));
    Ok(())
}
