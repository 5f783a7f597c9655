# Generators before 4.10 build the tables of every grammar when the program starts, which would be
# most of the time of a small run. This makes STEM's lexer and parser build theirs on first use,
# and skip the check of what the generator has just made.

foreach(source ${STEM}Lexer.cpp ${STEM}Parser.cpp)
  file(READ ${source} text)
  string(REGEX REPLACE "\n[A-Za-z]+::Initializer [A-Za-z]+::_init;" "" lazy "${text}")
  if(NOT lazy STREQUAL text)
    string(REPLACE "  _interpreter = new " "  static const Initializer tables;\n  _interpreter = new "
           lazy "${lazy}")
    string(REPLACE "atn::ATNDeserializer deserializer;"
           "atn::ATNDeserializationOptions options; options.setVerifyATN(false); atn::ATNDeserializer deserializer(options);"
           lazy "${lazy}")
    file(WRITE ${source} "${lazy}")
  endif()
endforeach()
