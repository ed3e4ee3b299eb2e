bancada_sdk::export!(bancada_glider_generator::device);
