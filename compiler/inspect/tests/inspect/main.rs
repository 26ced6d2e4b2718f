mod architecture;
mod expansion;
mod growth;
mod verifier;
