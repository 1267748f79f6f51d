# Reads a JSON list of [pattern, flags, texts]. Prints for each: null if Perl refuses the pattern, or else for
# each text null or [index, match, groups...].
use strict;
use JSON::PP;

my $json = JSON::PP->new->utf8;

sub match {
    my ($re, $text) = @_;
    utf8::upgrade($text);
    return undef unless $text =~ $re;
    return [$-[0] + 0, map { defined $-[$_] ? substr($text, $-[$_], $+[$_] - $-[$_]) : undef } 0 .. $#+];
}

sub results {
    my ($pattern, $flags, $texts) = @_;
    # Perl resolves \Q and \E in literals only. Under /a, the classes are ASCII's.
    $pattern =~ s/\\Q(.*?)(?:\\E|\z)|\\E|(\\.)/defined $2 ? $2 : quotemeta($1 \/\/ "")/gse;
    utf8::upgrade($pattern);
    local $SIG{__WARN__} = sub { };
    return scalar eval { my $re = qr/(?a$flags)$pattern/; [map { match($re, $_) } @$texts] };
}

local $/;
print $json->encode([map { results(@$_) } @{ $json->decode(<STDIN>) }]);
