// iconv-lite's `/lib/streams`.

import { defineStreamClasses } from './faces/iconv-lite/stream-classes';
import type { StreamClasses } from './faces/iconv-lite/stream-classes';
import type { StreamModule } from './host/streams';

function streamClassesOn(streamModule: StreamModule): Omit<StreamClasses, 'ByteStream'> {
  const { IconvLiteEncoderStream, IconvLiteDecoderStream } = defineStreamClasses(streamModule);
  return { IconvLiteEncoderStream, IconvLiteDecoderStream };
}

export = streamClassesOn;
