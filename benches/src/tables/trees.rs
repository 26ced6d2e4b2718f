//! Building a general syntax tree of valid input.

use ll1::Parse;
use peers::json::pest_pairs;
use peers::trees::{with_lelwel, with_tree_sitter};

use super::lua;
use crate::grammars::JsonRecogniser;
use crate::grammars::lua::grammar::Lua;
use crate::harness::{Input, Race, Table, memory};
use crate::{Options, Result};

pub fn general(options: &Options) -> Result {
    let json = options.json()?;
    let mut race = Race::new(&json);
    enter(&mut race, &json, "ll1", |text| valid(JsonRecogniser::value_tree(text)))?;
    enter(&mut race, &json, "lelwel", with_lelwel::json)?;
    enter(&mut race, &json, "pest", pest_pairs)?;
    enter(&mut race, &json, "tree-sitter", with_tree_sitter::json())?;
    println!("{}", race.run().table("JSON to a syntax tree"));

    // Only the files that both accept.
    let peer = with_tree_sitter::lua();
    let mut texts = lua::files()?;
    texts.retain(|text| peer(text).is_some());
    let lua = [Input::new(format!("{} Lua files", texts.len()), texts)];
    let mut race = Race::new(&lua);
    enter(&mut race, &lua, "ll1", |text| valid(Lua::chunk_tree(text)))?;
    enter(&mut race, &lua, "tree-sitter", peer)?;
    println!("{}", race.run().table("Lua to a syntax tree"));

    let mut table =
        Table::new("Memory of a tree", ["Input", "Nodes", "Peak bytes a node, without the text"]);
    json.iter().for_each(|input| table.row(size(input, JsonRecogniser::value_tree)));
    table.row(size(&lua[0], Lua::chunk_tree));
    println!("{table}");
    Ok(())
}

fn valid<Kind>(parse: Parse<Kind>) -> Option<Parse<Kind>> {
    parse.errors.is_empty().then_some(parse)
}

fn enter<'a, T>(
    race: &mut Race<'a>,
    inputs: &'a [Input],
    name: &str,
    parse: impl Fn(&'a str) -> Option<T> + 'a,
) -> Result {
    if let Some(input) =
        inputs.iter().find(|input| input.texts.iter().any(|text| parse(text).is_none()))
    {
        return Err(format!("{name} finds an error in {}", input.name).into());
    }
    race.enter(name, parse);
    Ok(())
}

fn size<Kind>(input: &Input, parse: fn(&str) -> Parse<Kind>) -> [String; 3] {
    let nodes: usize =
        input.texts.iter().map(|text| parse(text).tree.root().descendants().count()).sum();
    let bytes: usize = input
        .texts
        .iter()
        .map(|text| memory::measure(|| parse(text)).peak_bytes - text.len())
        .sum();
    [input.name.clone(), nodes.to_string(), format!("{:.1}", bytes as f64 / nodes as f64)]
}
