bancada_sdk::export!(bancada_thermomagnetic_motor::device);
