process.env.ICONV_NATIVE_BACKEND = 'js';
