bancada_sdk::export!(bancada_electropump::device);
