package pelorus.pipeline;

import pelorus.api.source.StreamFormat;
import pelorus.pipeline.chain.Framer;

/** One of the queue's buffers, and what it holds. It belongs to one thread at a time. */
@SuppressWarnings("ArrayRecordComponent") // frames are never compared
record QueuedFrame(float[] samples, int sampleCount, StreamFormat format, Framer.Cut cut) {}
