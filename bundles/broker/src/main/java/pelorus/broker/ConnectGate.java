package pelorus.broker;

import io.moquette.broker.InflightResender;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.util.ReferenceCountUtil;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.TimeUnit;

/**
 * Holds back what a client sends after its CONNECT until Moquette counts it as connected. Version 0.17 does that only
 * after its answer has left, and hangs up on a client that subscribes in between, as MQTT 3.1.1 (3.1.4) allows.
 */
final class ConnectGate extends ChannelInboundHandlerAdapter {
    /** At most the packets of one read, since reading pauses with the first. */
    private final Deque<Object> held = new ArrayDeque<>();

    private boolean connecting;

    /** Gives a gate to each connection that this listening channel accepts. */
    static void installOn(Channel listening) {
        listening.pipeline().addFirst(new ChannelInboundHandlerAdapter() {
            @Override
            public void channelRead(ChannelHandlerContext context, Object accepted) {
                ((Channel) accepted).pipeline().addLast(new Installer());
                context.fireChannelRead(accepted);
            }
        });
    }

    @Override
    public void channelRead(ChannelHandlerContext context, Object packet) {
        if (!connecting) {
            connecting = true;
            context.fireChannelRead(packet);
            return;
        }
        held.add(packet);
        if (held.size() == 1) {
            context.channel().config().setAutoRead(false);
            openWhenConnected(context);
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored") // the task ends with its channel
    private void openWhenConnected(ChannelHandlerContext context) {
        if (!context.channel().isActive()) {
            held.forEach(ReferenceCountUtil::release);
        } else if (context.pipeline().get(InflightResender.class) == null) { // Moquette's last step of connecting
            context.executor().schedule(() -> openWhenConnected(context), 1, TimeUnit.MILLISECONDS);
        } else {
            SubscriberQueue.installFor(context.channel());
            held.forEach(context::fireChannelRead);
            context.fireChannelReadComplete();
            context.pipeline().remove(this);
            context.channel().config().setAutoRead(true);
        }
    }

    /** Waits for Moquette to build its pipeline, in which the gate belongs last but one. */
    private static final class Installer extends ChannelInboundHandlerAdapter {
        @Override
        public void channelActive(ChannelHandlerContext context) {
            context.pipeline().addBefore("handler", "connectGate", new ConnectGate());
            context.fireChannelActive();
            context.pipeline().remove(this);
        }
    }
}
