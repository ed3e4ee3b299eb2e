bancada_sdk::export!(bancada_hot_wire::device);
