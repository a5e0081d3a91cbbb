# Ruby's encodings. ../systems/languages.ts gives the protocol.

def convert(hex, from, to)
  input = [hex].pack('H*').force_encoding(from)
  return '-' unless input.valid_encoding?

  output = input.encode(to)
  output.bytesize.zero? ? '-' : output.unpack1('H*')
rescue EncodingError
  '-'
end

# Ruby can tag a string with some encodings that it cannot convert.
def convertible?(name)
  name == 'UTF-8' || Encoding::Converter.search_convpath(name, 'UTF-8')
rescue Encoding::ConverterNotFoundError
  false
end

if ARGV[0] == 'list'
  puts "Ruby #{RUBY_VERSION}"
  Encoding.list.each { |encoding| puts encoding.names.join("\t") }
else
  $stdin.each_line do |line|
    codec, *inputs = line.split
    ends = ARGV[0] == 'decode' ? [codec, 'UTF-8'] : ['UTF-8', codec]
    usable = convertible?(codec)
    puts inputs.map { |hex| usable ? convert(hex, *ends) : '-' }.join("\t")
  end
end
