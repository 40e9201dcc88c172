#!/usr/bin/env python3
"""Sends one message as a distributor, and prints answers until its own has come. It needs pika.

    AMQP_URL=amqps://distributor.NAME:PASSWORD@HOST:PORT/ send.py readings.json
"""
import os
import sys
import uuid

import pika

broker = pika.URLParameters(os.environ["AMQP_URL"])
account, message_id = broker.credentials.username, str(uuid.uuid4())

with pika.BlockingConnection(broker) as connection, open(sys.argv[1], "rb") as message:
    channel = connection.channel()
    channel.confirm_delivery()
    properties = pika.BasicProperties(content_type="application/json", delivery_mode=2, message_id=message_id)
    channel.basic_publish(exchange=account, routing_key="", body=message.read(), properties=properties, mandatory=True)

    for delivery, properties, answer in channel.consume(f"{account}.answers"):
        print(answer.decode())
        channel.basic_ack(delivery.delivery_tag)
        if properties.correlation_id == message_id:
            break
