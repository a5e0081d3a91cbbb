<?php
// The encodings of PHP's mbstring. ../systems/languages.ts gives the protocol.

// Merely naming a transfer encoding such as BASE64 is deprecated.
error_reporting(E_ALL & ~E_DEPRECATED);

function convert(string $hex, string $from, string $to): string
{
    $faults = mb_get_info('illegal_chars');
    $output = mb_convert_encoding(hex2bin($hex), $to, $from);
    return $output === '' || mb_get_info('illegal_chars') > $faults ? '-' : bin2hex($output);
}

if ($argv[1] === 'list') {
    echo 'PHP ', PHP_VERSION, "\n";
    foreach (mb_list_encodings() as $name) {
        echo implode("\t", [$name, ...mb_encoding_aliases($name)]), "\n";
    }
    exit;
}

while (($line = fgets(STDIN)) !== false) {
    $inputs = explode("\t", rtrim($line));
    $codec = array_shift($inputs);
    $ends = $argv[1] === 'decode' ? [$codec, 'UTF-8'] : ['UTF-8', $codec];
    echo implode("\t", array_map(fn ($hex) => convert($hex, ...$ends), $inputs)), "\n";
}
