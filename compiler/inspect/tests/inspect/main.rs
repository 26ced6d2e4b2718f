mod architecture;
mod expansion;
mod growth;
mod messages;
mod verifier;
