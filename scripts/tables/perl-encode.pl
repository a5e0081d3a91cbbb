# Prints what Perl's Encode does with an encoding: "d <hex> <code point>" for each sequence of one
# byte or of ESC and one more, and "e <hex> <code point>" for each character of the BMP.
use strict;
use warnings;
use Encode qw(find_encoding FB_CROAK);

my $encoding = find_encoding($ARGV[0]);
for my $bytes (map({ chr } 0 .. 255), map({ "\x1b" . chr } 0 .. 255)) {
    my $text = eval { $encoding->decode(my $copy = $bytes, FB_CROAK) } // '';
    printf "d %s %d\n", unpack('H*', $bytes), ord $text if length $text == 1;
}
for my $point (0 .. 0xd7ff, 0xe000 .. 0xfffd) {
    my $bytes = eval { $encoding->encode(my $copy = chr $point, FB_CROAK) } // '';
    printf "e %s %d\n", unpack('H*', $bytes), $point if length $bytes;
}
