bancada_sdk::export!(bancada_cement_teg::device);
